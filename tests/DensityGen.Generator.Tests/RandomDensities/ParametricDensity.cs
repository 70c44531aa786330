extern alias generator;

using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using generator::DensityGen.Engine.Tables;
using static DensityGen.Generator.Tests.RandomDensities.Dice;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>A kernel with parameters, drawn from statically at ordinary settings, at bad ones, and at the edges of its guards and cells.</summary>
internal sealed partial class ParametricDensity : RandomDensity
{
    private const int OrdinarySettings = 4, OddSettings = 4, GuardEdges = 4, CellEdges = 3;

    private static readonly double[] Odd = [0, 0, 1, 1, -1, double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e-300, 1e300, 1e-20, 1e20, 1e-6, 1e6, 1e3, -1e3];

    private readonly (double Min, double Max)[] typical = [];

    public ParametricDensity(int seed) : base(seed)
    {
        bool isTypical = Dice.Chance(0.25);
        ParametricKernel kernel = ParametricKernel.Random(Dice, hasFewParameters: isTypical);
        if (isTypical) typical = [.. Enumerable.Range(0, Uses(kernel.Method, "b") ? 2 : 1).Select(_ => Dice.Pick((0.1, 10), (0.5, 1.5), (1, 100), (-1, 2)))];
        string Marked(int at) => at < typical.Length ? $"[Typical({Text(typical[at].Min)}, {Text(typical[at].Max)})] " : "";
        Kind = isTypical ? "typical" : "parametric";
        Code = $$"""
            [Density({{kernel.Support}})]
            public partial class D({{Marked(0)}}double a, {{Marked(1)}}double b, double c, int n, double[] data) { {{kernel.Method}} }
            """;
    }

    public override string Kind { get; }

    public override string Code { get; }

    public override void Judge(Assembly assembly, Verdict verdict)
    {
        var judge = new StaticJudge(assembly.GetType($"{Namespace}.D")!, verdict, Seed);
        IEnumerable<(int At, double Value)> changes =
        [
            .. Enumerable.Repeat((-1, 0.0), OrdinarySettings),
            .. Enumerable.Range(0, OddSettings).Select(_ => (Dice.Whole(0, 2), Dice.Chance(0.3) ? -Ordinary() : Dice.Pick(Odd))),
            .. Some(Guards(), GuardEdges),
            .. Some(Cells(), CellEdges),
        ];
        foreach (var (at, value) in changes)
        {
            double[] data = [.. Enumerable.Range(0, Dice.Whole(0, 5)).Select(_ => Dice.Between(-3, 3))];
            object[] arguments = [Ordinary(0), Ordinary(1), Ordinary(), Dice.Pick(0, 1, 2, 3, 7, 40, -2), data];
            if (at >= 0) arguments[at] = value;
            judge.Judge(arguments);
        }

        // Here it tells whether most of the valid settings needed no instance.
        verdict.IsProven = 2 * judge.Counts.Direct > judge.Counts.Valid;
    }

    private static bool Uses(string code, string name) => Regex.IsMatch(code, $@"\b{name}\b");

    [GeneratedRegex(@"\b([abc])\)?(?: [<>]=? |, (?=1E))(-?\d[\d.]*(?:E[-+]\d+)?)")]
    private static partial Regex Comparison();

    private double Ordinary(int at = 2) => at < typical.Length ? Dice.Between(typical[at].Min, typical[at].Max) : Dice.Magnitude(0.1, 10);

    /// <summary>Each edge, at its own double or at a neighbour.</summary>
    private IEnumerable<(int At, double Value)> Some((int At, double Value)[] edges, int count) => Enumerable.Range(0, edges.Length == 0 ? 0 : count)
        .Select(_ => Dice.Pick(edges))
        .Select(edge => (edge.At, Dice.Pick(edge.Value, Math.BitIncrement(edge.Value), Math.BitDecrement(edge.Value))));

    /// <summary>The numbers that the generated code compares a parameter with.</summary>
    private (int At, double Value)[] Guards() =>
    [
        .. Comparison().Matches(Build.Of(Code).Sources.Single(source => source.Contains("GeneratedDrawByInstance")))
            .Select(found => (At: found.Groups[1].Value[0] - 'a', Value: double.Parse(found.Groups[2].Value, CultureInfo.InvariantCulture)))
            .SelectMany(edge => edge.Value > 1e3 ? [edge, (edge.At, 1 / edge.Value)] : new[] { edge })
            .Distinct(),
    ];

    private (int At, double Value)[] Cells() =>
    [
        .. from at in Enumerable.Range(0, typical.Length)
           let grid = new ParameterGrid(typical[at].Min, typical[at].Max, StripTableBuilder.MostCells(typical.Length))
           from cell in Enumerable.Range(0, grid.Count)
           from end in new[] { grid.RangeOf(cell).Lo, grid.RangeOf(cell).Hi }
           select (at, end),
    ];
}
