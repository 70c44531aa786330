using static System.FormattableString;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>Random C# over an int k and parameters of several types, whose value jumps where rounding and wrapping decide.</summary>
/// <param name="dice">Chooses.</param>
/// <param name="mayWrap">False on an open support, where an overflow far out means its mathematics.</param>
internal sealed class StepExpressions(Dice dice, bool mayWrap)
{
    public const string Parameters = "int a, long big, float f, decimal m, double d";

    public const string Helpers = """
        static T Bucket<T>(T v, T width) where T : System.Numerics.INumber<T> => v / width;
        static int Tally(int v, int[] limits) { int count = 0; foreach (int limit in limits) if (v >= limit) count++; return count; }
        readonly int[] limits = [3, 10, 49, 100];
        """;

    public static string Arguments(Dice dice) => Invariant(
        $"{dice.Pick(-7, -3, 3, 10, 49)}, {dice.Pick(5L, 3_000_000_000, 9_007_199_254_740_993)}L, {dice.Pick(0.1, 0.7, 2.5)}f, {dice.Pick(0.1, 0.29, 1.15)}m, {dice.Pick(0.1, 0.3, 49, 1000)}d");

    /// <summary>Positive for most k, and never negative.</summary>
    public string Factor() => dice.Whole(0, 3) switch
    {
        0 => $"({Condition()} ? 5.0 : 1.0)",
        1 => $"(k == {dice.Whole(0, 1)} || j == 0 || {Condition()} ? 1.0 : 0.0)",
        _ => $"(7.0 + {Integer(3)} % 7)",
    };

    private string Condition() => dice.Pick<Func<string>>(
        () => $"{Integer(2)} {dice.Pick("<", "<=", "==", ">=")} {Integer(1)}",
        () => $"{Real(2)} {dice.Pick("<", "<=", "==", ">=")} {Real(0)}",
        () => $"{Integer(2)} % {Divisor()} == 0",
        () => $"{Real(1)} % 1 == 0",
        () => $"({Integer(1)} & 1) == 0",
        () => $"{Integer(1)} is > 2 and < 50 or 100")();

    private string Divisor() => dice.Pick("2", "3", "7", "10", "49", "a");

    private string Integer(int depth) => depth == 0 ? dice.Pick("j", "j", "k", "a", Invariant($"{dice.Whole(1, 12)}")) : dice.Pick<Func<string>>(
        () => $"unchecked({Integer(depth - 1)} {dice.Pick("+", "-")} {Integer(depth - 1)})",
        () => $"unchecked({Integer(depth - 1)} * {(mayWrap ? dice.Pick("3", "a", "j", "1103515245") : "3")})",
        () => $"({Integer(depth - 1)} {dice.Pick("/", "%")} {Divisor()})",
        () => $"Bucket({Integer(depth - 1)}, {Divisor()})",
        () => $"Tally({Integer(depth - 1)}, limits)",
        () => $"Math.{dice.Pick("Min", "Max")}({Integer(depth - 1)}, {Integer(0)})",
        () => $"(int){Real(depth - 1)}",
        () => $"(int)Math.{dice.Pick("Floor", "Ceiling", "Round")}((double){Real(depth - 1)})",
        () => $"(int)(({Integer(depth - 1)} + big) % 1000)",
        () => $"(int)({Integer(depth - 1)} * m % 1000)",
        () => mayWrap ? $"(int)({dice.Pick("byte", "sbyte", "short", "ushort", "uint")})(j + {Integer(depth - 1)})" : "j",
        () => $"({Integer(depth - 1)} >> {dice.Whole(1, 3)})")();

    private string Real(int depth) => depth == 0 ? dice.Pick("(double)j", "(j * 0.1)", "(j / 49.0)", "d", "0.3", "3.0", "(j * f)") : dice.Pick<Func<string>>(
        () => $"({Real(depth - 1)} {dice.Pick("+", "-", "*")} {Real(0)})",
        () => $"({Real(depth - 1)} / {dice.Pick("d", "f", "10", "49")})",
        () => $"({Integer(depth - 1)} / {dice.Pick("d", "10.0", "49.0", "3f")})",
        () => $"Math.{dice.Pick("Log10", "Log2", "Sqrt", "Cbrt", "Log")}(j + 1)",
        () => $"Math.Log(j + 1, {dice.Pick("2", "10", "3")})",
        () => $"Math.Pow({dice.Pick("2", "10")}, j % 7)",
        () => $"(10 * Math.Cos(Math.PI * j / {dice.Pick("2", "3")}))")();
}
