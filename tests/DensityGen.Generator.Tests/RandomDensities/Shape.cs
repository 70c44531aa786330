using static DensityGen.Generator.Tests.RandomDensities.Dice;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>A kernel of z near unit scale, as C# text, with what a reference needs to know of it.</summary>
/// <param name="Name">Its kind.</param>
/// <param name="Kernel">As a user writes it.</param>
/// <param name="Log">Its logarithm, written so that C# computes it well.</param>
/// <param name="Min">The lower end.</param>
/// <param name="Max">The upper end.</param>
internal sealed record Shape(string Name, string Kernel, string Log, double Min, double Max)
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>Its modes, kinks and jumps.</summary>
    public double[] Landmarks { get; init; } = [0];

    /// <summary>The power with which it falls toward an infinite end.</summary>
    public double Tail { get; init; } = Infinity;

    /// <summary>The power of the distance that it has at 0, and at 1.</summary>
    public (double AtZero, double AtOne) Powers { get; init; }

    /// <summary>What its class needs besides.</summary>
    public string Members { get; init; } = "";

    public string? Cdf { get; init; }

    /// <summary>Of u.</summary>
    public string? Quantile { get; init; }

    /// <summary>Whether probing is not expected to get it: it has a needle, or C# loses its digits.</summary>
    public bool IsSharp { get; init; }

    public static Shape Random(Dice dice) => dice.Pick<Func<Dice, Shape>>(OnLine, OnLine, OnHalfLine, OnHalfLine, HeavyTailed, OnUnit)(dice);

    public static Shape OnUnit(Dice dice)
    {
        double a = dice.Magnitude(0.05, 30), b = dice.Magnitude(0.05, 30);
        return dice.Pick<Shape>(
            new("beta", $"Math.Pow(z, {Text(a - 1)}) * Math.Pow(1 - z, {Text(b - 1)})", $"{Text(a - 1)} * Math.Log(z) + {Text(b - 1)} * Math.Log(1 - z)", 0, 1) { Powers = (a - 1, b - 1) },
            new("arcsine", "1 / Math.Sqrt(z * (1 - z))", "-(Math.Log(z) + Math.Log(1 - z)) / 2", 0, 1) { Powers = (-0.5, -0.5) },
            new("power", $"Math.Pow(z, {Text(a - 1)})", $"{Text(a - 1)} * Math.Log(z)", 0, 1) { Powers = (a - 1, 0), Cdf = $"Math.Pow(z, {Text(a)})", Quantile = $"Math.Pow(u, 1 / {Text(a)})" },
            new("parabola", "1 - z * z", "Math.Log(1 - z) + Math.Log(1 + z)", 0, 1) { Powers = (0, 1) },
            new("versine", "1 - Math.Cos(3 * z)", "Math.Log(2) + 2 * Math.Log(Math.Sin(1.5 * z))", 0, 1) { Powers = (2, 0), IsSharp = true },
            new("uniform", "1 + 0 * z", "0 * z", 0, 1) { Cdf = "z", Quantile = "u" });
    }

    /// <summary>The same times a bounded factor, or with a second mode.</summary>
    public Shape Varied(Dice dice)
    {
        double at = Max == 1 ? dice.Between(0.1, 0.9) : Math.Max(Min, -1) + dice.Between(0.1, 2), height = dice.Magnitude(0.01, 100), width = dice.Magnitude(1e-6, 0.3);
        string c = Text(at), h = Text(height), bump = $"-Math.Pow((z - {c}) / {Text(width)}, 2) / 2";
        Shape plain = this with { Cdf = null, Quantile = null };
        return dice.Whole(0, 6) switch
        {
            0 => plain.Times("jump", $"(z > {c} ? {h} : 1)", at),
            1 => plain.Times("clamp", $"Math.Clamp(z - {c} + 1, 0.5, 1)", at - 0.5, at),
            2 => plain.Times("stairs", $"(1 + (int)(Math.Clamp(z - {c}, 0, 1) * 49 / 49.0 * 4) % 3)", at + 0.25, at + 0.5, at + 0.75, at + 1),
            3 => plain.Times("switch", $"(z switch {{ < {c} => 1, < {Text(at + 0.0625)} => {h}, _ => 2 }})", at, at + 0.0625),
            4 when Tail == Infinity => plain.Times("wave", "(2 + Math.Sin(3 * z))"),
            5 => plain.Times("factor", Text(dice.Magnitude(1e-250, 1e250))),
            _ => plain with
            {
                Name = Name + " + mode",
                Kernel = $"{Kernel} + {Text(height / width)} * Math.Exp({bump})",
                Log = $"Special.LogSumExp({Log}, {Text(Math.Log(height / width))} + {bump})",
                Landmarks = [.. Landmarks, at],
                Powers = (Math.Min(0, Powers.AtZero), Math.Min(0, Powers.AtOne)),
                IsSharp = true,
            },
        };
    }

    /// <summary>The same times a table, which may have narrow lines.</summary>
    public Shape WithTable(Dice dice)
    {
        RandomTable table = Max == 1 ? RandomTable.From(dice, 0.0625, 0.875) : RandomTable.From(dice, Math.Max(Min, -2) + 0.0625, dice.Between(0.5, 4));
        return Times(table.Name, "Table(z)", table.Knots) with { Members = table.Members, Cdf = null, Quantile = null, IsSharp = true };
    }

    private static Shape OnLine(Dice dice)
    {
        string p = Text(dice.Between(0.5, 6));
        const string Logistic = "-Math.Abs(z) - 2 * Special.Log1p(Math.Exp(-Math.Abs(z)))";
        return dice.Pick<Shape>(
            new("normal", "Math.Exp(-z * z / 2)", "-z * z / 2", -Infinity, Infinity) { Cdf = "Special.Erfc(-z / Math.Sqrt(2)) / 2" },
            new("Laplace", "Math.Exp(-Math.Abs(z))", "-Math.Abs(z)", -Infinity, Infinity) { Quantile = "(u < 0.5 ? Math.Log(2 * u) : -Math.Log(2 * (1 - u)))" },
            new("logistic", "1 / Math.Pow(2 * Math.Cosh(z / 2), 2)", Logistic, -Infinity, Infinity) { Cdf = "1 / (1 + Math.Exp(-z))", Quantile = "Math.Log(u / (1 - u))" },
            new("Gumbel", "Math.Exp(-z - Math.Exp(-z))", "-z - Math.Exp(-z)", -Infinity, Infinity) { Cdf = "Math.Exp(-Math.Exp(-z))", Quantile = "-Math.Log(-Math.Log(u))" },
            new("exponential power", $"Math.Exp(-Math.Pow(Math.Abs(z), {p}))", $"-Math.Pow(Math.Abs(z), {p})", -Infinity, Infinity),
            new("double well", $"Math.Exp(-{p} * (z * z - 1) * (z * z - 1))", $"-{p} * (z * z - 1) * (z * z - 1)", -Infinity, Infinity) { Landmarks = [-1, 0, 1] },
            new("tent", "Math.Max(0, 1 - Math.Abs(z))", "Math.Log(Math.Max(0, 1 - Math.Abs(z)))", -Infinity, Infinity) { Landmarks = [-1, 0, 1] });
    }

    private static Shape OnHalfLine(Dice dice)
    {
        double shape = dice.Magnitude(0.02, 300), steep = dice.Magnitude(0.3, 120);
        string k = Text(steep), sigma = Text(dice.Between(0.2, 2));
        return dice.Pick<Shape>(
            new("exponential", "Math.Exp(-z)", "-z", 0, Infinity) { Cdf = "1 - Math.Exp(-z)", Quantile = "-Math.Log(1 - u)" },
            new("gamma", $"Math.Pow(z, {Text(shape - 1)}) * Math.Exp(-z)", $"{Text(shape - 1)} * Math.Log(z) - z", 0, Infinity) { Powers = (shape - 1, 0), Landmarks = [shape], IsSharp = shape > 50 },
            new("Weibull", $"Math.Pow(z, {k} - 1) * Math.Exp(-Math.Pow(z, {k}))", $"({k} - 1) * Math.Log(z) - Math.Pow(z, {k})", 0, Infinity)
            {
                Powers = (steep - 1, 0),
                Landmarks = [1],
                Quantile = $"Math.Pow(-Math.Log(1 - u), 1 / {k})",
            },
            new("log-normal", $"Math.Exp(-Math.Pow(Math.Log(z) / {sigma}, 2) / 2) / z", $"-Math.Pow(Math.Log(z) / {sigma}, 2) / 2 - Math.Log(z)", 0, Infinity) { Landmarks = [1] },
            new("Planck", "z * z * z / (Math.Exp(z) - 1)", "3 * Math.Log(z) - z - Math.Log(-Special.Expm1(-z))", 0, Infinity) { Powers = (2, 0) },
            new("softplus", "Math.Log(1 + Math.Exp(-z))", "(z > 40 ? -z : Math.Log(Special.Log1p(Math.Exp(-z))))", 0, Infinity) { IsSharp = true },
            new("maximum", "Math.Max(Math.Exp(-z), 3 * Math.Exp(-2 * z))", "Math.Max(-z, Math.Log(3) - 2 * z)", 0, Infinity) { Landmarks = [Math.Log(3)] });
    }

    /// <summary>The powers keep clear of those at which a moment begins to diverge, but for the exact ones.</summary>
    private static Shape HeavyTailed(Dice dice)
    {
        double power = dice.Pick(1.4, 1.6, 2, 2.4, 2.6, 3, 3.4, 4, 7);
        string a = Text(power);
        Shape shape = dice.Pick<Shape>(
            new("Student", $"Math.Pow(1 + z * z, -{a} / 2)", $"-{a} / 2 * Math.Log(1 + z * z)", -Infinity, Infinity),
            new("Pareto", $"Math.Pow(z, -{a})", $"-{a} * Math.Log(z)", 1, Infinity) { Cdf = $"1 - Math.Pow(z, 1 - {a})", Quantile = $"Math.Pow(1 - u, 1 / (1 - {a}))" },
            new("plateau", $"Math.Min(1, Math.Pow(z, -{a}))", $"Math.Min(0, -{a} * Math.Log(z))", 0, Infinity) { Landmarks = [1] },
            new("two powers", $"Math.Pow(z, -{a}) + Math.Pow(z, -{a} - 0.1)", $"-{a} * Math.Log(z) + Math.Log(1 + Math.Pow(z, -0.1))", 1, Infinity),
            new("logged power", $"Math.Log(1 + z) * Math.Pow(z, -{a})", $"Math.Log(Math.Log(1 + z)) - {a} * Math.Log(z)", 1, Infinity),
            new("inverse gamma", $"Math.Pow(z, -{a}) * Math.Exp(-1 / z)", $"-{a} * Math.Log(z) - 1 / z", 0, Infinity) { Landmarks = [1] });
        return shape with { Tail = power };
    }

    private Shape Times(string name, string factor, params double[] landmarks) =>
        this with { Name = $"{Name} × {name}", Kernel = $"({Kernel}) * {factor}", Log = $"{Log} + Math.Log({factor})", Landmarks = [.. Landmarks, .. landmarks] };
}
