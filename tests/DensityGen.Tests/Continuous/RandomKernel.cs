using DensityGen.CompilerServices;

namespace DensityGen.Tests.Continuous;

/// <summary>A random formula in two forms: for the engine, and on System.Math and Math.NET.</summary>
internal sealed record RandomKernel(string Text, Term Term, Func<double, double> At)
{
    private static readonly RandomKernel X = new("x", Term.Coordinate(0), x => x);

    private static readonly (string Name, Func<double, double> At)[] Unary =
    [
        ("Exp", Exp), ("Sin", Math.Sin), ("Cos", Math.Cos), ("Abs", Math.Abs), ("Atan", Math.Atan), ("Tanh", Math.Tanh), ("Cosh", Math.Cosh), ("Sinh", Math.Sinh),
        ("Asinh", Math.Asinh), ("Cbrt", Math.Cbrt), ("Floor", Math.Floor), ("Round", Math.Round), ("Erf", PeerSpecial.Erf), ("Erfc", PeerSpecial.Erfc), ("Negate", x => -x),
    ];

    private static readonly (string Name, Func<double, double> At)[] OfPositive = [("Sqrt", Math.Sqrt), ("Log", Log), ("Log1p", PeerSpecial.Log1p), ("LogGamma", PeerSpecial.GammaLn)];

    private static readonly (string Name, Func<double, double, double> At)[] Binary =
    [
        ("Add", (a, b) => a + b), ("Subtract", (a, b) => a - b), ("Multiply", (a, b) => a * b), ("Add", (a, b) => a + b), ("Multiply", (a, b) => a * b),
        ("Min", Math.Min), ("Max", Math.Max), ("Hypot", double.Hypot), ("Atan2", Math.Atan2),
    ];

    /// <summary>Mostly a density, and now and then negative, NaN or of infinite mass.</summary>
    public static (RandomKernel Kernel, double Min, double Max) Of(int seed)
    {
        var rng = new Random(seed);
        RandomKernel kernel = rng.Next(12) == 0 ? Any(rng, 3) : Positive(rng, rng.Next(2, 5));
        double from = Math.Round(rng.NextDouble() * 6 - 4, 1);
        return rng.Next(6) switch
        {
            0 => (Call("Multiply", (a, b) => a * b, kernel, Call("Exp", Exp, Scaled(Power(X, 2), -0.5))), double.NegativeInfinity, double.PositiveInfinity),
            1 => (Call("Multiply", (a, b) => a * b, kernel, Call("Exp", Exp, Scaled(X, -2))), 0, double.PositiveInfinity),
            2 => (Call("Multiply", (a, b) => a * b, kernel, Power(X, -0.4)), 0, rng.Next(1, 4)),
            _ => (kernel, from, from + Math.Round(0.5 + 5 * rng.NextDouble(), 1)),
        };
    }

    public static RandomKernel Any(Random rng, int depth)
    {
        if (depth <= 0) return rng.Next(5) switch { 0 => Constant(rng), 1 => X, 2 => Scaled(X, Constant(rng).At(0)), _ => Call("Subtract", (a, b) => a - b, X, Constant(rng)) };
        switch (rng.Next(9))
        {
            case 0 or 1: return Call(Unary[rng.Next(Unary.Length)], Any(rng, depth - 1));
            case 2: return Call(OfPositive[rng.Next(OfPositive.Length)], Positive(rng, depth - 1));
            case 3 or 4 or 5:
                var (operation, result) = Binary[rng.Next(Binary.Length)];
                return Call(operation, result, Any(rng, depth - 1), Any(rng, rng.Next(depth)));
            case 6: return Call("Divide", (a, b) => a / b, Any(rng, depth - 1), Positive(rng, depth - 1));
            case 7: return Choice(Any(rng, rng.Next(depth)), Any(rng, depth - 1), Any(rng, depth - 1));
            default: return Power(Any(rng, depth - 1), rng.Next(2, 4));
        }
    }

    public static RandomKernel Positive(Random rng, int depth) => rng.Next(depth <= 0 ? 4 : 10) switch
    {
        0 => Call("Exp", Exp, Any(rng, depth - 1)),
        1 => Call("Add", (a, b) => a + b, Power(Any(rng, depth - 1), 2), Number(Math.Round(0.01 + rng.NextDouble(), 2))),
        2 => Call("Abs", Math.Abs, Any(rng, depth - 1)),
        3 => Call("Exp", Exp, Scaled(Power(Any(rng, depth - 1), 2), -Math.Pow(3, rng.Next(5)))),
        4 or 5 => Call("Add", (a, b) => a + b, Positive(rng, depth - 1), Positive(rng, depth - 1)),
        6 => Call("Multiply", (a, b) => a * b, Positive(rng, depth - 1), Positive(rng, depth - 1)),
        7 => Call("Divide", (a, b) => a / b, Positive(rng, depth - 1), Positive(rng, depth - 1)),
        8 => Power(Positive(rng, depth - 1), Math.Round(rng.NextDouble() * 3 - 0.5, 1)),
        _ => Choice(Any(rng, depth - 1), Positive(rng, depth - 1), rng.Next(2) == 0 ? Number(0) : Positive(rng, depth - 1)),
    };

    /// <summary>A subnormal number has too few digits to judge by. As 0 it either does not matter, or shows as an overflow.</summary>
    private static double Exp(double x) => x < -700 ? 0 : Math.Exp(x);

    /// <summary>A 0 may be an underflow, whose logarithm is no -∞.</summary>
    private static double Log(double x) => x == 0 ? double.NaN : Math.Log(x);

    private static RandomKernel Constant(Random rng) => Number(Math.Round(rng.NextDouble() * 6 - 3, 2));

    private static RandomKernel Number(double value) => new(FormattableString.Invariant($"{value}"), value, _ => value);

    private static RandomKernel Scaled(RandomKernel x, double factor) => Call("Multiply", (a, b) => a * b, Number(factor), x);

    private static RandomKernel Power(RandomKernel x, double exponent) => Call("Pow", Math.Pow, x, Number(exponent));

    private static RandomKernel Choice(RandomKernel test, RandomKernel a, RandomKernel b) =>
        new($"({test.Text} > 0.37 ? {a.Text} : {b.Text})", Term.If(test.Term > 0.37, a.Term, b.Term), x => test.At(x) > 0.37 ? a.At(x) : b.At(x));

    private static RandomKernel Call((string Name, Func<double, double> At) function, RandomKernel a) => Call(function.Name, function.At, a);

    private static RandomKernel Call(string name, Func<double, double> f, RandomKernel a) => new($"{name}({a.Text})", Term.Call(name, a.Term), x => f(a.At(x)));

    private static RandomKernel Call(string name, Func<double, double, double> f, RandomKernel a, RandomKernel b) =>
        new($"{name}({a.Text}, {b.Text})", Term.Call(name, a.Term, b.Term), x => f(a.At(x), b.At(x)));
}
