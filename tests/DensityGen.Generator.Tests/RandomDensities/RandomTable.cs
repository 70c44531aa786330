using static DensityGen.Generator.Tests.RandomDensities.Dice;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>A positive function <c>Table(z)</c> as C# text: one way to find a piece, with one way to interpolate. It is level beyond its knots.</summary>
/// <param name="Name">Its kind.</param>
/// <param name="Members">The function and its tables.</param>
/// <param name="Knots">Where its pieces meet.</param>
internal sealed record RandomTable(string Name, string Members, double[] Knots)
{
    public static RandomTable From(Dice dice, double start, double width)
    {
        int last = (int)dice.Magnitude(2, 200);
        var (search, finder) = dice.Pick(Finders(last));
        bool isEven = search is "index" or "floor";
        double[] steps = [.. Enumerable.Range(0, last).Select(_ => isEven ? 1 : dice.Magnitude(0.01, 1))];
        double[] knots = [.. Enumerable.Range(0, last + 1).Select(i => start + width * steps[..i].Sum() / steps.Sum())];

        // A few heights are narrow lines.
        IEnumerable<double> heights = knots.Select(_ => dice.Chance(0.03) ? dice.Magnitude(10, 1e4) : dice.Between(0.1, 3));
        var (storage, tables) = dice.Pick(
            ("arrays", "static double X(int i) => Xs[i]; static double Y(int i) => Ys[i];"),
            ("lists", "static readonly System.Collections.Generic.List<double> XList = [.. Xs], YList = [.. Ys]; static double X(int i) => XList[i]; static double Y(int i) => YList[i];"),
            ("spans", "static double X(int i) => Xs.AsSpan()[i]; static double Y(int i) { ReadOnlySpan<double> ys = Ys; return ys[i]; }"),
            ("structs", "readonly record struct Point(double X, double Y); static readonly Point[] Points = [.. Xs.Zip(Ys, (x, y) => new Point(x, y))]; static double X(int i) => Points[i].X; static double Y(int i) => Points[i].Y;"),
            ("rows", "static readonly double[][] Rows = [Xs, Ys]; static double X(int i) => Rows[0][i]; static double Y(int i) => Rows[1][i];"));
        var (curve, between) = dice.Pick(
            ("steps", "Y(i)"),
            ("lines", "Y(i) + (Y(i + 1) - Y(i)) * t"),
            ("lines", "double.Lerp(Y(i), Y(i + 1), t)"),
            ("exponentials", "Y(i) * Math.Pow(Y(i + 1) / Y(i), t)"),
            ("smoothsteps", "Y(i) + (Y(i + 1) - Y(i)) * t * t * (3 - 2 * t)"));
        string members = $$"""
            static readonly double[] Xs = [{{string.Join(", ", knots.Select(Text))}}], Ys = [{{string.Join(", ", heights.Select(Text))}}];
            {{tables}}
            static int Find(double z) { {{finder}} }
            static double Table(double z)
            {
                if (z <= Xs[0]) return Ys[0];
                if (z >= Xs[^1]) return Ys[^1];
                int i = Find(z);
                double t = (z - X(i)) / (X(i + 1) - X(i));
                return {{between}};
            }
            """;
        return new($"{curve} by {search} in {storage}", members, knots);
    }

    private static (string Name, string Body)[] Finders(int last) =>
    [
        ("index", $"return Math.Min((int)((z - Xs[0]) / (Xs[^1] - Xs[0]) * {last}), {last - 1});"),
        ("floor", "return (int)Math.Clamp(Math.Floor((z - Xs[0]) * (Xs.Length - 1) / (Xs[^1] - Xs[0])), 0, Xs.Length - 2);"),
        ("search", "int i = Array.BinarySearch(Xs, z); return i < 0 ? ~i - 1 : i;"),
        ("return", "for (int i = 0; i < Xs.Length - 2; i++) { if (z < X(i + 1)) return i; } return Xs.Length - 2;"),
        ("while", "int i = 0; while (X(i + 1) < z) i++; return i;"),
        ("descent", "int i = Xs.Length - 2; while (i > 0 && z < X(i)) i--; return i;"),
        ("count", "int below = 0; foreach (double knot in Xs) { if (knot <= z) below++; } return below - 1;"),
        ("bisection", "int low = 0, high = Xs.Length - 1; while (high - low > 1) { int middle = (low + high) / 2; if (Xs[middle] > z) high = middle; else low = middle; } return low;"),
    ];
}
