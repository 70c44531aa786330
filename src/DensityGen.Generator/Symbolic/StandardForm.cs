using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Generator.Symbolic;

/// <summary>A log kernel in x that is a constant one in z = (x - Location) / Scale, up to a fixed part.</summary>
internal sealed record StandardForm(Expr Location, Expr Scale, Expr LogKernel, Interval Support)
{
    // Tunes: the guesses that are tried. The algebra checks each, so a poor one costs only time.
    private const int MostLocations = 4, MostScales = 8;

    /// <summary>Null if no location and scale take out every parameter.</summary>
    public static StandardForm? Of(Expr logKernel, Region region, Conditions conditions)
    {
        Expr lo = region.Lowers[0], hi = region.Uppers[0];
        List<Expr> nodes = logKernel.Nodes();
        IEnumerable<Expr> roots = nodes.Select(Line.Of).OfType<Line>().Select(line => line.Root);
        Expr[] locations = [.. roots.Reverse().Concat([lo, hi, 0]).Where(IsFinite).Distinct().Take(MostLocations)];
        foreach (Expr location in locations)
        {
            IEnumerable<Expr> distances = locations.Append(lo).Append(hi).Where(IsFinite).Select(end => end - location);
            var scales = distances.Concat(nodes.SelectMany(ScalesOf)).Where(scale => scale.HasParameters());
            foreach (Expr scale in scales.Select(Bare).Distinct().Take(MostScales).Append(1))
            {
                StandardForm? form = null;
                if (conditions.Try(() => (form = Attempt(location, scale)) is not null)) return form;
            }
        }
        return null;

        StandardForm? Attempt(Expr location, Expr scale)
        {
            if (!location.IsCoefficient() || !scale.IsCoefficient()) return null;
            if (!conditions.Require(scale, Test.Positive)) return null;
            Expr from = InZ(lo), to = InZ(hi);

            // The first ends, which are the ones that move, must be those that count.
            bool hasConstantEnds = from.IsConstant && to.IsConstant
                && region.Lowers.Skip(1).All(other => conditions.Require(lo - other, Test.NonNegative))
                && region.Uppers.Skip(1).All(other => conditions.Require(other - hi, Test.NonNegative));
            Expr? shape = hasConstantEnds ? new Scaling(location, scale, conditions).Shape(logKernel) : null;
            return shape is null ? null : new(location, scale, shape, new(from.Value, to.Value));

            Expr InZ(Expr end) => IsFinite(end) ? Scaling.Ratio(end - location, scale) : end;
        }
    }

    private static bool IsFinite(Expr end) => !(end.IsConstant && double.IsInfinity(end.Value));

    private static Expr Bare(Expr scale) => scale.IsScaledTerm ? scale.Args[0] : scale;

    /// <summary>The scales at which a term is as large as 1, or as the fixed terms beside it.</summary>
    private static IEnumerable<Expr> ScalesOf(Expr node)
    {
        if (node.IsFixed()) yield break;
        Expr beside = Parts.FixedTerms(node);
        foreach (var (coefficient, shape) in Parts.MovingTerms(node))
        {
            if (Line.OfPower(shape) is not var (line, exponent)) continue;
            Expr size = Bare(coefficient * Power(line.Slope, exponent));
            yield return Parts.Root(1 / size, exponent);
            if (beside.HasParameters() && exponent != 1) yield return Parts.Root(Bare(beside) / size, exponent);
        }
    }
}
