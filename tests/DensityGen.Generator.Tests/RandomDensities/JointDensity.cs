using System.Reflection;
using static DensityGen.Generator.Tests.RandomDensities.Dice;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>Two placed shapes, coupled by a factor on one quadrant; so each quadrant's mass follows from two references.</summary>
internal sealed class JointDensity : RandomDensity
{
    private readonly Axis[] axes;
    private readonly double coupling;

    public JointDensity(int seed) : base(seed)
    {
        bool hasProposals = Dice.Chance(0.4), isLog = Dice.Chance(0.4);
        axes = [RandomAxis("x", hasProposals), RandomAxis("y", hasProposals)];
        coupling = Dice.Pick(1, 1, 0.2, 3);
        string factor = $"({string.Join(" && ", axes.Select(axis => $"{axis.Z} > {Text(axis.Cut)}"))} ? {Text(coupling)} : 1)";
        IEnumerable<string> parts = axes.Select(axis => $"({Wording.Substitute(isLog ? axis.Shape.Log : axis.Shape.Kernel, axis.Z)})");
        Kind = $"joint {axes[0].Shape.Name}, {axes[1].Shape.Name}; {(hasProposals ? "proposals" : "envelope")}";
        Code = $$"""
            [Density]
            public partial class D(double one)
            {
                [{{(isLog ? "LogKernel" : "Kernel")}}] public double F({{string.Join(", ", axes.Select(axis => axis.Parameter))}}) =>
                    {{(isLog ? $"{string.Join(" + ", parts)} + Math.Log({Dice.Pick("one", "1")} * {factor})" : $"{string.Join(" * ", parts)} * {Dice.Pick("one", "1")} * {factor}")}};
                public double Axis0(double z) => {{axes[0].Shape.Log}};
                public double Axis1(double z) => {{axes[1].Shape.Log}};
            }
            public static class Make { public static object It() => new D(1); }
            """;
    }

    public override string Kind { get; }

    public override string Code { get; }

    public override void Judge(Assembly assembly, Verdict verdict)
    {
        var density = (ISampler<(double X, double Y)>)Make(assembly);
        (double X, double Y)[] draws = [];
        if (!verdict.Try("Sample", () => draws = density.Sample(new Rng(Seed), Draws), Outcome.Refused)) return;
        verdict.IsProven = ((SamplerInfo)density.GetType().GetProperty("Info")!.GetValue(density)!).IsProven;

        // Each axis is cut at the coupling, and at one draw, which is then left out.
        double[] firsts = [axes[0].Place.ToZ(draws[0].X), axes[1].Place.ToZ(draws[0].Y)];
        double[][] cuts = [.. axes.Select((axis, i) => new[] { axis.Cut, firsts[i] }.Where(z => axis.IsClearOfEnds(z)).Order().ToArray())];
        Reference[] references = [.. axes.Select((axis, i) => new Reference(MethodOf<double>(density, $"Axis{i}"), axis.Shape, [axis.Cut, .. cuts[i]]))];
        if (!references.All(reference => reference.IsSound))
        {
            verdict.Note(Outcome.Unjudged, "the reference did not converge");
            return;
        }

        double Mass(double x, double y) =>
            Above(0, x) * Above(1, y) + (coupling - 1) * Above(0, Math.Max(x, axes[0].Cut)) * Above(1, Math.Max(y, axes[1].Cut));
        double Above(int axis, double z) => references[axis].Tail(z, above: true);
        foreach (double x in cuts[0].Append(double.NegativeInfinity))
        {
            foreach (double y in cuts[1].Append(double.NegativeInfinity))
            {
                double share = Mass(x, y) / Mass(double.NegativeInfinity, double.NegativeInfinity);
                int count = draws.Skip(1).Count(draw => axes[0].Place.ToZ(draw.X) > x && axes[1].Place.ToZ(draw.Y) > y);
                verdict.RequireShare($"above z = ({x:R}, {y:R})", count, Draws - 1, share, share);
            }
        }
    }

    private Axis RandomAxis(string name, bool hasProposal)
    {
        Shape shape = Shape.Random(Dice);
        Placement place = Placement.Random(Dice, shape);
        bool isOnUnit = shape.Max == 1;
        if (isOnUnit && hasProposal) place = new(0, 1);
        if (!isOnUnit && !hasProposal)
        {
            double from = Math.Max(shape.Min, -3) + Dice.Pick(0, 0, Dice.Magnitude(0.1, shape.Name == "tent" ? 1 : 800));
            shape = shape with { Min = from, Max = from + Dice.Magnitude(2, 30) };
        }
        var (min, max) = place.Support(Dice, shape, mayClose: false);
        double[] ends = [place.ToZ(min), place.ToZ(max)];
        shape = shape with { Min = ends.Min(), Max = ends.Max() };
        string pole = Text(Math.Min(1, 1 + Math.Min(shape.Powers.AtZero, shape.Powers.AtOne)) * Dice.Pick(1, 0.7));
        string proposal = !hasProposal ? ""
            : isOnUnit ? $", Proposal<Beta>({pole}, {pole})"
            : $", Proposal<StudentT>({Text(Math.Min(1, shape.Tail - 1.1))}, {Text(place.Location)}, {Text(Math.Abs(place.Scale))}, Truncate = true)";
        double cut = Math.Max(shape.Min, -1) + Dice.Between(0.1, 0.9);
        return new(shape, place, cut, place.Standardized(name), $"[Bounds({Text(min)}, {Text(max)}){proposal}] double {name}");
    }

    private sealed record Axis(Shape Shape, Placement Place, double Cut, string Z, string Parameter)
    {
        public bool IsClearOfEnds(double z) => Math.Min(z - Shape.Min, Shape.Max - z) > 1e-3 && Math.Abs(z) < 1e20;
    }
}
