using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tiling;

/// <summary>
/// Lines that are proven to lie over a function of one variable on the whole line. They stand in for the tangents of a
/// function that is concave though its steps do not show it, such as Huber's loss or a complementary log-log link.
/// </summary>
internal sealed class Hull
{
    // Tunes: it is tried at 0, and at ± so many powers of √2 on each side of 1.
    private const int HalfOctaves = 24;

    // Tunes: a slope is taken over this share of its place. Lines differ by at least this share of a usual slope.
    private const double Stride = 1e-4, LeastBend = 0.02;

    // Tunes: the most lines between two places, and the share of their spacing by which the outermost are turned in.
    private const int MostBetween = 8;
    private const double TurnedIn = 0.01;

    // Tunes: values past this are no use, and cost the proof its digits.
    private const double LargestValue = 1e6;

    // Tunes: the effort that one line is taken to cost.
    private const long CostOfLine = 20_000;

    private readonly HullLine[] lines;

    private Hull(HullLine[] lines) => this.lines = lines;

    /// <summary>Null unless the function looks concave, and some line is proven.</summary>
    public static Hull? Of(Expr function, Effort effort)
    {
        function = new Rewriter((node, recurse) => WithoutUnderflow(Algebra.Rebuild(node, recurse))).Rewrite(function);
        var tape = Tape.Of(function);
        double[] sizes = [.. Enumerable.Range(-HalfOctaves, 2 * HalfOctaves + 1).Select(Size)];
        IEnumerable<double> places = sizes.Select(size => -size).Reverse().Append(0).Concat(sizes);
        List<double> tangents = [];
        foreach (double at in places.Where(at => Math.Abs(tape.At(at)) < LargestValue))
        {
            double step = Stride * Math.Max(Math.Abs(at), sizes[0]);
            tangents.Add((tape.At(at + step) - tape.At(at - step)) / (2 * step));
        }

        if (tangents.Count < 2 || !tangents.TrueForAll(IsFinite)) return null;
        double least = LeastBend * tangents.Select(Math.Abs).OrderBy(size => size).ElementAt(tangents.Count / 2);
        List<double> kept = [tangents[0]];
        foreach (double tangent in tangents)
        {
            double bend = kept[kept.Count - 1] - tangent;
            if (bend < -least) return null;
            if (bend > least) kept.Add(tangent);
        }
        if (kept.Count < 2) return null;

        // A line that is parallel to a tail may have no proof, so the outermost are turned in a little.
        double turn = TurnedIn * least;
        IEnumerable<double> slopes = kept.Skip(1)
            .SelectMany((slope, i) => Between(kept[i], slope, least))
            .Prepend(kept[0] - turn)
            .Append(tangents[tangents.Count - 1] + turn);
        HullLine[] proven = [.. slopes.Select(slope => Prove(function, slope, effort)).OfType<HullLine>()];
        return proven.Length > 0 ? new(proven) : null;

        static double Size(int halfOctaves) => PowerOfTwo(halfOctaves >> 1) * Math.Sqrt(1 + (halfOctaves & 1));
    }

    /// <summary>The line that is lowest at a place.</summary>
    public HullLine Lowest(double at)
    {
        HullLine lowest = lines[0];
        foreach (HullLine line in lines)
        {
            if (line.Height + line.Slope * at < lowest.Height + lowest.Slope * at) lowest = line;
        }
        return lowest;
    }

    /// <summary>log(1 - exp(-m)) is log m where m underflows, which no interval of m can tell.</summary>
    private static Expr WithoutUnderflow(Expr e)
    {
        if (e.Op != Op.Log || -e.Args[0] is not { Op: Op.Expm1, Args: [var exponent] }) return e;
        if (-exponent is not { Sign: KnownSign.Positive, HasWideRange: true } m) return e;
        Expr logarithm = new LogDomain().LogOfKernel(m);
        return Algebra.IfPositive(LogDomain.LogOfTiny - logarithm, logarithm, e);
    }

    private static IEnumerable<double> Between(double high, double low, double spacing)
    {
        int count = (int)Clamp((high - low) / spacing, 1, MostBetween);
        return Enumerable.Range(0, count).Select(i => high - (i + 0.5) / count * (high - low));
    }

    private static HullLine? Prove(Expr function, double slope, Effort effort)
    {
        effort.Spend(CostOfLine);
        var curve = ProvenCurve.Of(function - slope * Expr.X, -Infinity, Infinity);
        var search = Supremum.Of(curve, [], Supremum.Tight, effort.Cancellation);
        double height = ((Interval)search.Upper + search.Curve.Offset).Hi;
        return IsFinite(height) ? new(height, slope) : null;
    }
}

/// <summary>Height + Slope × z.</summary>
internal sealed record HullLine(double Height, double Slope);
