using System.Reflection;
using System.Runtime.CompilerServices;
using static DensityGen.Generator.Tests.RandomDensities.Dice;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>
/// Two placed shapes, coupled by a factor on one quadrant; so each quadrant's mass follows from two references. The second
/// may be bent along the first, or be a radius, and more coordinates may hang on both.
/// </summary>
internal sealed class JointDensity : RandomDensity
{
    private readonly Axis[] axes;
    private readonly double coupling;
    private readonly List<Link> links = [];
    private readonly Link bend = Link.None;
    private readonly int radial;

    public JointDensity(int seed) : base(seed)
    {
        bool hasProposals = Dice.Chance(0.4), isLog = Dice.Chance(0.4);
        axes = [RandomAxis("x", hasProposals), RandomAxis("y", hasProposals)];
        coupling = Dice.Pick(1, 1, 0.2, 3);
        Shape second = axes[1].Shape;
        if (!hasProposals && double.IsInfinity(second.Min) && Dice.Chance(0.6)) bend = Link.Random(Dice);
        if (!hasProposals && second is { Min: 0, Max: double.PositiveInfinity } && Dice.Chance(0.6)) radial = Dice.Whole(2, 5);
        axes[1] = radial > 0 ? AsRadius(axes[1]) : axes[1] with { Z = bend.Code(axes[1].Z, axes[0].Z) };
        while (!hasProposals && Count < 8 && Dice.Chance(0.45)) links.Add(Link.Random(Dice));
        string linked = string.Concat(links.Select((link, i) => $" - Math.Abs({link.Code($"w{i}", i == 0 ? $"Math.Atan({axes[0].Z})" : $"w{i - 1}")})"));
        string rest = radial > 0 ? $"-{radial - 1} * Math.Log({axes[1].Z}){linked}" : $"0{linked}";
        IEnumerable<string> parameters = axes.Select(axis => axis.Parameter).Concat(links.Select((_, i) => $"double w{i}"));
        string factor = $"({string.Join(" && ", axes.Select(axis => $"{axis.Z} > {Text(axis.Cut)}"))} ? {Text(coupling)} : 1)";
        IEnumerable<string> parts = axes.Select(axis => $"({Wording.Substitute(isLog ? axis.Shape.Log : axis.Shape.Kernel, axis.Z)})");
        Kind = $"joint {axes[0].Shape.Name}, {axes[1].Shape.Name}; {(hasProposals ? "proposals" : $"envelope in {Count}")}";
        Code = $$"""
            [Density]
            public partial class D(double one)
            {
                [{{(isLog ? "LogKernel" : "Kernel")}}] public double F({{string.Join(", ", parameters)}}) =>
                    {{(isLog ? $"{string.Join(" + ", parts)} + Math.Log({Dice.Pick("one", "1")} * {factor}) + ({rest})" : $"{string.Join(" * ", parts)} * {Dice.Pick("one", "1")} * {factor} * Math.Exp({rest})")}};
                public double Axis0(double z) => {{axes[0].Shape.Log}};
                public double Axis1(double z) => {{axes[1].Shape.Log}};
            }
            public static class Make { public static object It() => new D(1); }
            """;
    }

    public override string Kind { get; }

    public override string Code { get; }

    private int Count => 1 + Math.Max(1, radial) + links.Count;

    public override void Judge(Assembly assembly, Verdict verdict)
    {
        object density = Make(assembly);
        double[][] points = [];
        if (!verdict.Try("Sample", () => points = Draw((dynamic)density), Outcome.Refused)) return;
        (double X, double Y)[] draws = Array.ConvertAll(points, Standardized);
        JudgeLinks(points, verdict);
        verdict.IsProven = ((SamplerInfo)density.GetType().GetProperty("Info")!.GetValue(density)!).IsProven;

        // Each axis is cut at the coupling, and at one draw, which is then left out.
        double[] firsts = [draws[0].X, draws[0].Y];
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
                int count = draws.Skip(1).Count(draw => draw.X > x && draw.Y > y);
                verdict.RequireShare($"above z = ({x:R}, {y:R})", count, Draws - 1, share, share);
            }
        }
    }

    private double[][] Draw<T>(ISampler<T> density) where T : ITuple =>
        Array.ConvertAll(density.Sample(new Rng(Seed), Draws), tuple => Enumerable.Range(0, tuple.Length).Select(i => (double)tuple[i]!).ToArray());

    private (double X, double Y) Standardized(double[] point)
    {
        double first = axes[0].Place.ToZ(point[0]);
        double[] second = [.. point.Skip(1).Take(Math.Max(1, radial)).Select(axes[1].Place.ToZ)];
        return (first, radial > 0 ? second.Aggregate(double.Hypot) : second[0] - bend.Centre(first));
    }

    /// <summary>Each further coordinate is a standard Laplace about its centre.</summary>
    private void JudgeLinks(double[][] points, Verdict verdict)
    {
        for (int i = 0, at = Count - links.Count; i < links.Count; i++, at++)
        {
            int count = points.Count(point => point[at] - links[i].Centre(i == 0 ? Math.Atan(axes[0].Place.ToZ(point[0])) : point[at - 1]) > 0.5);
            verdict.RequireShare($"above the centre of link {i}", count, Draws, Math.Exp(-0.5) / 2, Math.Exp(-0.5) / 2);
        }
    }

    /// <summary>About 0, since a pole at a centre far out would lie within the rounding of each coordinate.</summary>
    private Axis AsRadius(Axis axis)
    {
        var place = new Placement(0, axis.Place.Scale);
        string[] names = [.. Enumerable.Range(0, radial).Select(i => $"y{i}")];
        string radius = $"Math.Sqrt({string.Join(" + ", names.Select(name => $"Math.Pow({place.Standardized(name)}, 2)"))})";
        return axis with { Place = place, Z = radius, Parameter = string.Join(", ", names.Select(name => $"double {name}")) };
    }

    private Axis RandomAxis(string name, bool hasProposal)
    {
        Shape shape = Shape.Random(Dice);
        Placement place = Placement.Random(Dice, shape);
        bool isOnUnit = shape.Max == 1;
        if (isOnUnit && hasProposal) place = new(0, 1);
        if (!isOnUnit && !hasProposal && Dice.Chance(0.4))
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
