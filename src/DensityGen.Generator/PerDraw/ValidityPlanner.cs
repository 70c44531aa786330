using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.PerDraw;

/// <summary>Plans how a draw rules out what an instance would refuse, or would have to probe.</summary>
internal sealed class ValidityPlanner(Leaves leaves, Conditions preconditions, CancellationToken cancellation)
{
    // Tunes: the sizes of integers for which arithmetic is tried for overflow.
    private static readonly double[] Reaches = [int.MaxValue, 1 << 30, 1 << 20, 1 << 15, 1 << 10];

    /// <summary>The size up to which no integer in a method wraps around, and the faults that are left.</summary>
    public (double Reach, Expr Faults) Wrapping(Restatement source, Region region)
    {
        Expr moving = source.Overflows - Parts.FixedTerms(source.Overflows);
        Expr all = source.Overflows + source.Narrows;
        if (!region.IsDiscrete || moving.Is(0)) return (int.MaxValue, Possible(all, region));
        foreach (double reach in Reaches)
        {
            Interval within = Interval.PlusOrMinus(reach), support = region.Outer;
            bool holdsEnds = new[] { support.Lo, support.Hi }.All(end => within.Contains(end) || IsOpen(end));
            if (!holdsEnds || Evaluated.Over(moving, support.Clip(within), within)[moving].Hi > 0) continue;
            foreach (Expr leaf in moving.Nodes().Where(node => node.Op == Op.Parameter))
            {
                preconditions.Require(leaf, Test.AtMost, reach);
            }
            return (reach, Possible(Parts.FixedTerms(source.Overflows) + source.Narrows, region));
        }
        return (int.MaxValue, Possible(all, region));

        static bool IsOpen(double end) => Math.Abs(end) >= int.MaxValue;
    }

    /// <summary>Null where there can be no fault.</summary>
    public Validity? WithoutFaults(Expr faults, Region region)
    {
        if (leaves.NeedsCarried(faults))
        {
            throw new NeedsInstanceException("a value that its loop carries on may be invalid. Write it as a sum");
        }
        var conditions = new Conditions(preconditions.All);
        if (new SignProver(region, conditions, cancellation).Never(faults))
        {
            return conditions.Needed is [] ? null : new(conditions.Needed, faults.IsFixed() ? null : faults, region);
        }
        return faults.IsFixed() ? new([new(faults, Test.Zero)], null, region) : new(null, faults, region);
    }

    /// <summary>Null for a quantile that is sound for all parameters.</summary>
    public Validity? Rising(Expr quantile, Interval support)
    {
        var conditions = new Conditions(preconditions.All);
        var prover = new RiseProver(new(new(Problem.Uniforms), conditions, cancellation));
        Expr least = Parts.At(quantile, Problem.Uniforms.Lo), most = Parts.At(quantile, Problem.Uniforms.Hi);
        bool isProven = prover.Rises(quantile)
            && Magnitudes.Require([least, most], leaves, conditions)
            && (!Doubles.IsFinite(support.Lo) || conditions.Require(least - support.Lo, Test.NonNegative))
            && (!Doubles.IsFinite(support.Hi) || conditions.Require(support.Hi - most, Test.NonNegative));
        if (!isProven) return new(Shortcut: null, quantile, Domain: null);
        return conditions.Needed is [] ? null : new(conditions.Needed, quantile, Domain: null);
    }

    private Expr Possible(Expr wraps, Region region)
    {
        if (wraps.HasParameters() || wraps.Is(0)) return wraps;
        Interval box = region.IsDiscrete ? region.Outer.Clip(Interval.Ints) : region.Outer;
        var search = FaultSearch.ForPositive(wraps, region.IsDiscrete);
        if (search.Find([box], cancellation, out bool isUndecided) is null && !isUndecided) return 0;
        if (!region.Moves) throw new NeedsInstanceException("an integer in it may wrap around. Use a double");
        return wraps;
    }
}
