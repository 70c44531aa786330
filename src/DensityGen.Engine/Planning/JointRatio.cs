using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Reducing;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Planning;

/// <summary>The logarithm of kernel / proposals in several coordinates, with its bound.</summary>
/// <param name="At">Its value at a point.</param>
/// <param name="Upper">The bound.</param>
/// <param name="Reached">A value that it reaches.</param>
/// <param name="Where">The point at which it does.</param>
internal sealed record JointRatio(PointFunction At, double Upper, double Reached, double[] Where)
{
    /// <summary>Set where the bound is proven.</summary>
    public Expr? Expression { get; private init; }

    /// <summary>
    /// Guards: the candidates at which a kernel is probed. A peak that none meets is left for the draws to find.
    /// </summary>
    public const int ProbedPoints = 1 << 16;

    // Tunes: the log of the headroom above a ratio that was only probed. With less, more draws stop the sampler.
    private const double ProbedHeadroom = 0.4;

    // Tunes: a climb shortens its steps by this factor, down to this share of a coordinate's spread.
    private const double Shrink = 1.2, LeastStride = 1e-4;

    /// <summary>For a kernel and proposals that were all read.</summary>
    public static JointRatio Prove(
        Expr logKernel, JointCandidates candidates, bool isBrief, CancellationToken cancellation)
    {
        KernelLaw[] hats = candidates.Hats;
        var logProposal = new SumBuilder();
        for (int axis = 0; axis < hats.Length; axis++)
        {
            logProposal.Add(1, Rewriter.MoveTo(hats[axis].LogExpression!, axis)).Add(-1, hats[axis].LogNormalizer);
        }

        // Within the kernel's conditions its signs are known, so that more of it cancels.
        Expr ratio = LogRatio.Of(Pruning.WithinBranches(logKernel, candidates.Support), logProposal.Build());
        ratio = QuadraticTerm.CompleteSquares(ratio);
        double[] centres = Array.ConvertAll(hats, hat => hat.Quantile(0.5));
        double[] scales = [.. Enumerable.Range(0, hats.Length).Select(candidates.Spread)];
        var search = new JointSupremum(candidates.Support, centres, scales, cancellation) { IsBrief = isBrief };
        JointSupremum bound = search.Of(ratio);
        var tape = Tape.Of(ratio);
        double upper = bound.Upper;
        bool isLoose = upper > bound.Reached + Supremum.Promised;
        if (isLoose && !isBrief) upper = Math.Min(upper, BoundOnBox(ratio, candidates.Support, cancellation));
        return new(x => tape.At(x), upper, bound.Reached, bound.Where) { Expression = ratio };
    }

    /// <summary>Takes the best of many candidates, and climbs from it in ever smaller steps.</summary>
    public static JointRatio Probe(PointFunction logKernel, JointCandidates candidates)
    {
        KernelLaw[] hats = candidates.Hats;
        double best = -Infinity;
        double[] where = new double[hats.Length];
        foreach (double[] x in candidates.Take(ProbedPoints)) Try(x);
        for (double stride = 1; stride > LeastStride && best > -Infinity; stride /= Shrink)
        {
            for (int axis = 0; axis < hats.Length; axis++)
            {
                Move(axis, stride);
                Move(axis, -stride);
            }
        }
        return new(At, best + ProbedHeadroom, best, where);

        double At(ReadOnlySpan<double> x)
        {
            double ratio = logKernel(x);
            for (int axis = 0; axis < x.Length && ratio > -Infinity; axis++) ratio -= hats[axis].LogPdf(x[axis]);
            return ratio;
        }

        void Move(int axis, double stride)
        {
            double[] x = (double[])where.Clone();
            x[axis] += stride * candidates.Spread(axis);
            if (candidates.Support[axis].Contains(x[axis])) Try(x);
        }

        void Try(double[] x)
        {
            double value = At(x);
            if (double.IsNaN(value)) throw FaultSearch.NoLogarithm(x);
            if (value > best) (best, where) = (value, (double[])x.Clone());
        }
    }

    /// <summary>
    /// The bound in coordinates that make the kernel's conditions a box. At the critical rate the ratio may be level
    /// along one of them, which no cone that it crosses shows.
    /// </summary>
    private static double BoundOnBox(Expr ratio, Interval[] support, CancellationToken cancellation)
    {
        Summand summand = Pruning.Tidy(Summand.Of(ratio, support) with { IsRatio = true });
        while (Unfolding.Change(summand) is { } unfolded) summand = Pruning.Tidy(unfolded);
        if (summand.Replaced == 0) return Infinity;
        double[] centres = Array.ConvertAll(summand.Box, Boxes.Cut), scales = Array.ConvertAll(support, _ => 1.0);
        return new JointSupremum(summand.Box, centres, scales, cancellation).Of(summand.LogKernel).Upper;
    }

    /// <summary>The chance that a candidate is accepted under a bound. A NaN is rejected.</summary>
    public double Chance(double[] x, double logBound)
    {
        double chance = Elementary.Exp(At(x) - logBound);
        return chance > 0 ? chance : 0;
    }
}
