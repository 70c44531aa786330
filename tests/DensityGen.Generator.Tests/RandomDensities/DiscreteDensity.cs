using System.Reflection;
using static System.FormattableString;
using static DensityGen.Generator.Tests.RandomDensities.Dice;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>A family of counts put anywhere among the ints, times steps in C#'s integer and rounded arithmetic. It is judged by listing.</summary>
internal sealed class DiscreteDensity : RandomDensity
{
    private const int Listed = 4_000;
    private const double Tolerance = 1e-8, LeastTail = 1e-100;

    private readonly int min, max;
    private readonly bool isOpen;

    // The power with which an open support's tail falls, which is summed in closed form past the listing.
    private readonly double power = double.PositiveInfinity;

    public DiscreteDensity(int seed) : base(seed)
    {
        isOpen = Dice.Chance(0.35);
        bool hasSteps = Dice.Chance(isOpen ? 0.3 : 0.8);
        min = Dice.Pick(0, 0, 1, Dice.Whole(-300, 300), isOpen ? 0 : Dice.Whole(-2_100_000_000, 2_100_000_000));
        max = min + (isOpen ? Listed : (int)Dice.Magnitude(2, Listed));
        string mean = Text(Dice.Magnitude(0.01, hasSteps ? 60 : 900)), ratio = Text(Dice.Between(0.05, 0.9)), width = Text(Dice.Magnitude(0.5, 80));
        double exponent = Dice.Pick(1.8, 2, 2.5, 3, 3.5, 6);
        (string Name, string Kernel, string Log)[] families =
        [
            ("geometric", $"Math.Pow({ratio}, j)", $"j * Math.Log({ratio})"),
            ("Poisson", $"Math.Exp(j * Math.Log({mean}) - Special.LogFactorial(j))", $"j * Math.Log({mean}) - Special.LogFactorial(j)"),
            ("bell", $"Math.Exp(-j * j / (2 * {width} * {width}))", $"-Math.Pow(j / {width}, 2) / 2"),
            ("larger", $"Math.Max(Math.Pow({ratio}, j), 3 * Math.Pow({ratio}, 2 * j))", $"Math.Max(j * Math.Log({ratio}), Math.Log(3) + 2 * j * Math.Log({ratio}))"),
            isOpen && hasSteps ? ("geometric", "Math.Exp(-0.1 * j)", "-0.1 * j") : ("Zipf", $"Math.Pow(j + 1.0, -{Text(exponent)})", $"-{Text(exponent)} * Math.Log(j + 1.0)"),
            isOpen ? ("squares", "Math.Exp(-Math.Sqrt(j) * 9)", "-Math.Sqrt(j) * 9") : ("level", "1.0", "0.0"),
        ];
        var (name, kernel, log) = Dice.Pick(families);
        if (name == "Zipf" && isOpen) power = exponent;

        string steps = hasSteps ? new StepExpressions(Dice, mayWrap: !isOpen).Factor() : "1.0", start = Invariant($"int j = k - ({min});");
        RandomTable? table = HasTable && double.IsInfinity(power) ? RandomTable.From(Dice, 0, Dice.Pick(10, 49, 300)) : null;
        if (table is not null) steps = $"({steps} * Table(j))";
        bool isLog = Dice.Chance(0.4);
        string method = Dice.Pick("Auto", "Auto", "Inversion");
        string arguments = StepExpressions.Arguments(Dice);
        Kind = $"discrete {name}{(hasSteps ? " with steps" : "")}{(table is null ? "" : $" × {table.Name}")}{(isOpen ? ", open" : "")}; {method}";
        Code = Invariant($$"""
            [Density(Min = {{min}}, {{(isOpen ? "" : Invariant($"Max = {max}, "))}}Method = SamplingMethod.{{method}})]
            public partial class D({{StepExpressions.Parameters}})
            {
                [{{(isLog ? "LogKernel" : "Kernel")}}] public double F(int k) { {{start}} return {{(isLog ? $"{log} + Math.Log({steps})" : $"{kernel} * {steps}")}}; }
                public double Log(int k) { {{start}} return {{log}} + Math.Log({{steps}}); }
                {{StepExpressions.Helpers}} {{table?.Members}}
            }
            public static class Make { public static object It() => new D({{arguments}}); public static object Arguments() => new object[] { {{arguments}} }; }
            """);
    }

    public override string Kind { get; }

    public override string Code { get; }

    public override void Judge(Assembly assembly, Verdict verdict)
    {
        var density = (IDistribution<int>)Make(assembly);
        int[] draws = [];
        if (!verdict.Try("Sample", () => draws = density.Sample(new Rng(Seed), Draws), Outcome.Refused)) return;
        verdict.IsProven = density.Info.IsProven;
        new StaticJudge(density.GetType(), verdict, Seed).Judge((object[])Make(assembly, "Arguments"));

        double[] logs = [.. Enumerable.Range(min, max - min + 1).Select(MethodOf<int>(density, "Log"))];
        double top = logs.Max();
        double[] masses = Array.ConvertAll(logs, log => Math.Exp(log - top));
        double beyond = Beyond(0), total = masses.Sum() + beyond;
        double Below(int at) => masses.Take(at + 1).Sum() / total;
        double Above(int at) => (masses.Skip(at + 1).Reverse().Sum() + beyond) / total;

        verdict.Require(draws.All(k => k >= min && (k > max ? isOpen : logs[k - min] > double.NegativeInfinity)), $"a draw is outside the support");
        verdict.Try("Pdf", () =>
        {
            for (int at = 0; at < masses.Length; at++) verdict.RequireClose($"Pdf({min + at})", density.Pdf(min + at), masses[at] / total, Tolerance * masses[at] / total + 1e-290);
        });
        int[] points = [.. draws.Take(6).Select(k => k - min).Concat([0, 3, 30, 100, 300, 1_000, masses.Length - 2]).Where(at => at >= 0 && at < masses.Length).Distinct()];
        foreach (int at in points)
        {
            int k = min + at;
            verdict.RequireShare($"at most {k}", draws.Count(draw => draw <= k), draws.Length, Below(at), Below(at));
            verdict.Try("Cdf", () => verdict.RequireClose($"Cdf({k})", density.Cdf(k), Below(at), Tolerance * Below(at) + LeastTail));
            verdict.Try("Survival", () => verdict.RequireClose($"Survival({k})", density.Survival(k), Above(at), Tolerance * Above(at) + LeastTail));
            if (masses[at] > 1e-6 * total) verdict.Try("Quantile", () => verdict.RequireClose($"the quantile of {k}", density.Quantile(Below(at) - masses[at] / total / 2), k, 0));
        }

        // About j + 1, of which the closed form of the tail is a power.
        double first = (masses.Select((mass, at) => mass * (at + 1)).Sum() + Beyond(1)) / total;
        double second = double.IsFinite(first) ? (masses.Select((mass, at) => mass * Math.Pow(at + 1 - first, 2)).Sum() + Beyond(2) - 2 * first * Beyond(1) + first * first * beyond) / total : first;
        verdict.Try("Mean", () => verdict.RequireClose("the mean", density.Mean, min - 1 + first, Tolerance * first + 1e-15 * Math.Abs(min)));
        verdict.Try("Variance", () => verdict.RequireClose("the variance", density.Variance, second, Tolerance * second + 1e-15));
        AgainstTruncation(density, logs, Dice.Pick(points), Dice.Pick(points), verdict);
    }

    /// <summary>The sum of (j + 1) to the given order, times the kernel, past the listing: the Euler-Maclaurin formula.</summary>
    private double Beyond(int order)
    {
        if (double.IsInfinity(power)) return 0;
        double falls = power - order, edge = Listed + 1.5;
        return falls <= 1 ? double.PositiveInfinity : Math.Pow(edge, 1 - falls) / (falls - 1) - falls * Math.Pow(edge, -falls - 1) / 24;
    }

    private void AgainstTruncation(IDistribution<int> density, double[] logs, int a, int b, Verdict verdict)
    {
        double[] part = logs[Math.Min(a, b)..(Math.Max(a, b) + 1)];
        double top = part.Max();

        // A probed kernel is what C# makes it, underflow and all.
        if (top == double.NegativeInfinity || (!verdict.IsProven && top < -600)) return;
        int from = min + Math.Min(a, b), mode = from + Array.IndexOf(part, top);
        double expected = 1 / part.Sum(log => Math.Exp(log - top));
        verdict.Try("Truncate", () => verdict.RequireClose($"from {from} on, Pdf({mode})", density.Truncate(from, from + part.Length - 1).Pdf(mode), expected, Tolerance * expected));
    }
}
