using System.Reflection;
using static DensityGen.Generator.Tests.RandomDensities.Dice;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>A shape put anywhere among the doubles, in any wording and by any method; and its twin, a log kernel at unit scale.</summary>
internal sealed class ContinuousDensity : RandomDensity
{
    private const double MostAttempts = 2e7;

    private readonly Shape shape;
    private readonly Placement place;
    private readonly string role;

    public ContinuousDensity(int seed) : base(seed)
    {
        shape = Shape.Random(Dice);
        if (Dice.Chance(0.4)) shape = shape.Varied(Dice);
        if (HasTable) shape = shape.WithTable(Dice);
        place = Placement.Random(Dice, shape);
        role = Dice.Pick("Kernel", "Kernel", "LogKernel", shape.Cdf is null ? "Kernel" : "Cdf", shape.Quantile is null ? "LogKernel" : "Quantile");
        bool hasKernel = role is "Kernel" or "LogKernel";
        if (!hasKernel) place = place with { Scale = Math.Abs(place.Scale) };
        bool isCut = hasKernel && Dice.Chance(0.25);
        if (isCut) shape = Cut(shape);

        // The twin gets the very ends that the rounding of x has left.
        var (min, max) = place.Support(Dice, shape, mayClose: hasKernel);
        double[] ends = [ZOfEnd(min), ZOfEnd(max)];
        shape = shape with { Min = ends.Min(), Max = ends.Max() };

        Wording wording = role == "Quantile"
            ? new("formula", $"{{ double u = x; return location + scale * {shape.Quantile}; }}")
            : Wording.Random(Dice, role switch { "Kernel" => shape.Kernel, "Cdf" => shape.Cdf!, _ => shape.Log }, place, place.IsTame && !shape.IsSharp && !isCut);
        string method = hasKernel ? Dice.Pick("Auto", "Auto", "Rejection", "Inversion") : "Auto";
        var (proposalName, proposal) = hasKernel && method != "Inversion" && Dice.Chance(0.35) ? Proposal() : ("", "");
        Kind = $"{shape.Name}; {role}, {wording.Name}, {method} {proposalName}";
        Code = $$"""
            [Density(Min = {{Text(min)}}, Max = {{Text(max)}}, Method = SamplingMethod.{{method}}){{(proposal.Length > 0 ? ", Proposal(nameof(Hat))" : "")}}]
            public partial class D({{Wording.Parameters}})
            {
                [{{role}}] public double F(double x) {{wording.Body}}
                {{wording.Members}} {{shape.Members}} {{proposal}}
            }
            [Density(Min = {{Text(shape.Min)}}, Max = {{Text(shape.Max)}})]
            public partial class Twin(double zero) { [LogKernel] public double F(double z) => zero + {{shape.Log}}; {{shape.Members}} }
            public static class Make { public static object It() => new D({{Wording.Arguments(place)}}); public static object Other() => new Twin(0); }
            """;
    }

    public override string Kind { get; }

    public override string Code { get; }

    public override void Judge(Assembly assembly, Verdict verdict)
    {
        IDistribution<double> density = (IDistribution<double>)Make(assembly), twin = (IDistribution<double>)Make(assembly, "Other");
        double[] draws = [], pilot = [];
        if (!verdict.Try("Sample", () => (draws, pilot) = (density.Sample(new Rng(Seed), AffordableDraws(density)), density.Sample(new Rng(Seed, 1), 201)), Outcome.Refused)) return;
        new StaticJudge(density.GetType(), verdict, Seed).Judge([place.Location, place.Scale]);
        verdict.Try("Info", () => verdict.IsProven = density.Info.IsProven);

        // Points within the mass, the median first, and then ever further out.
        Array.Sort(pilot);
        double[] inside = [.. new[] { 100, 1, 20, 60, 140, 180, 199 }.Select(rank => pilot[rank])];
        double spread = pilot[180] - pilot[20];
        IEnumerable<double> far = new[] { 2.0, 8, 40, 1e3, 1e8, 1e20 }.SelectMany(times => new[] { pilot[100] - times * spread, pilot[100] + times * spread });
        IEnumerable<double> nearEnds = new[] { 1e-3, 1e-9, 1e-40 }.SelectMany(share => new[] { density.Min + share * spread, density.Max - share * spread });
        double[] points = [.. inside.Concat(far).Concat(nearEnds).Where(IsJudged).Distinct()];
        if (points.Length == 0)
        {
            verdict.Note(Outcome.Unjudged, "every draw is on an end");
            return;
        }
        var judge = new ContinuousJudge(density, place, verdict) { HasRelativeTails = role != "Cdf" || verdict.IsProven };
        var reference = new Reference(MethodOf<double>(twin, "F"), shape, Array.ConvertAll(points, place.ToZ));
        if (reference.IsSound) judge.AgainstReference(reference, points, draws);
        else verdict.Note(Outcome.Unjudged, "the reference did not converge");
        if (role is "Kernel" or "LogKernel") judge.AgainstMethod(MethodOf<double>(density, "F"), role == "LogKernel", inside.Where(IsJudged));
        judge.AgainstTwin(twin, inside.Where(IsJudged));
        judge.AgainstTruncation(Dice.Pick(points), Dice.Pick(points), new Rng(Seed, 2));
    }

    /// <summary>A proposal may accept one attempt in 10⁵, with a warning. All the draws would then take a minute.</summary>
    private static int AffordableDraws(IDistribution<double> density) => (int)Math.Clamp(MostAttempts * density.Info.AcceptanceRate, 200, Draws);

    /// <summary>A point too close to an end for x or z to resolve is left out.</summary>
    private bool IsJudged(double x) => double.IsFinite(x) && Math.Abs(place.ToZ(x)) is > 1e-100 and < Reference.Farthest / 1e20
        && new[] { x - 4 * place.Blur(x), x + 4 * place.Blur(x) }.Select(place.ToZ).All(z => z > shape.Min + 1e-11 * Math.Abs(z) && z < shape.Max - 1e-11 * Math.Abs(z));

    /// <summary>A finite end in x may be past the doubles in z, and is finite all the same.</summary>
    private double ZOfEnd(double x) => double.IsFinite(x) ? Math.Clamp(place.ToZ(x), double.MinValue, double.MaxValue) : place.ToZ(x);

    private Shape Cut(Shape whole)
    {
        if (whole.Max == 1) return Dice.Chance(0.5) ? whole with { Min = Dice.Between(0.01, 0.9) } : whole with { Max = Dice.Between(0.01, 0.9) };
        double from = Math.Max(whole.Min, -2) + (whole.Name.Contains("tent") ? Dice.Between(1, 2) : Dice.Magnitude(0.01, 60));
        return whole with { Min = from, Max = Dice.Pick(whole.Max, from + Dice.Magnitude(1e-3, 30)) };
    }

    /// <summary>It need not fit: one that does not must give way.</summary>
    private (string Name, string Member) Proposal()
    {
        double size = Math.Abs(place.Scale), centre = place.ToX(Math.Clamp(0, shape.Min, shape.Max));
        string wide = $"{Text(centre)}, {Text(size * Dice.Between(0.5, 3))}", narrow = $"{Text(place.ToX(0.5))}, {Text(size * Dice.Magnitude(1e-4, 1))}";
        string pole = Text(Dice.Magnitude(0.01, 1));
        var (name, code) = Dice.Pick(
            ("Cauchy", $"new Cauchy({wide})"),
            ("Normal", $"new Normal({wide})"),
            ("Student", $"new StudentT(0.3, {wide})"),
            ("mixture", $"Mixture.Of((0.7, new Cauchy({wide})), (0.3, new Normal({narrow})))"),
            ("Gamma", $"new Gamma({pole}, {Text(0.5 / size)})"),
            ("Beta", $"new Beta({pole}, {pole})"),
            ("histogram", $"new Histogram([{string.Join(", ", new[] { -1, 0.25, 0.5, 1 }.Select(place.ToX).Order().Select(Text))}], [1, {Dice.Whole(0, 2)}, 3])"));
        return (name, $"static IDistribution<double> Hat => {code};");
    }
}
