using MathNet.Numerics.Integration;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>
/// Integrates a compiled log kernel with none of the engine: by Gauss-Legendre from Math.NET, in the log of the distance
/// from each cut, so that every scale beside a cut is seen.
/// </summary>
internal sealed class Reference
{
    /// <summary>Beyond this the methods overflow as written, and every tail here is a power law.</summary>
    public const double Farthest = 1e60;

    private const double Tolerance = 1e-11, NearestToZero = 1e-120, NearestShare = 1e-13;
    private const int MostDepth = 9;

    // An integral holds those of 1, z - centre and its square, and then the error of the first.
    private const int Miss = 3;

    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    private readonly Func<double, double> logKernel;
    private readonly Shape shape;
    private readonly double[] cuts;
    private readonly double[][] stretches;
    private readonly double logUnit, centre;

    /// <param name="logKernel">Of z.</param>
    /// <param name="shape">With the ends of the support.</param>
    /// <param name="points">Where probabilities will be asked for; the first lies within the mass.</param>
    public Reference(Func<double, double> logKernel, Shape shape, IReadOnlyList<double> points)
    {
        (this.logKernel, this.shape, centre) = (logKernel, shape, points[0]);
        cuts = [.. shape.Landmarks.Concat(points).Append(0).Where(z => z > shape.Min && z < shape.Max && Math.Abs(z) < Farthest).Append(shape.Min).Append(shape.Max).Distinct().Order()];
        logUnit = cuts.Zip(cuts.Skip(1), (a, b) => a / 2 + b / 2).Concat(cuts).Where(z => Math.Abs(z) < Farthest).Select(logKernel).Where(double.IsFinite).DefaultIfEmpty().Max();
        stretches = [.. cuts.Zip(cuts.Skip(1), Stretch)];
        Mass = stretches.Sum(stretch => stretch[0]);
    }

    public bool IsSound => Mass is > 1e-200 and < 1e200 && stretches.Sum(stretch => stretch[Miss]) < 1e-10 * Mass;

    private double Mass { get; }

    /// <summary>For one of the points.</summary>
    public double Tail(double z, bool above) => Side(z, above).Sum(stretch => stretch[0]) / Mass;

    /// <summary>A far tail that oscillates may be unresolved, though the whole is sound.</summary>
    public bool HasConverged(double z, bool above) => Side(z, above).Sum(stretch => stretch[Miss]) <= 1e-7 * Tail(z, above) * Mass + 1e-120 * Mass;

    /// <summary>Null for one that hangs on a finite end beyond <see cref="Farthest"/>, or on a tail near its critical power.</summary>
    public (double? Mean, double? Variance) Moments()
    {
        double[] farEnds = [.. new[] { shape.Min, shape.Max }.Where(end => Math.Abs(end) >= Farthest)];
        bool isOpen = farEnds.All(double.IsInfinity);
        if (farEnds.Length > 0 && shape.Tail <= 2) return !isOpen ? (null, null) : farEnds.Length == 2 ? (double.NaN, double.NaN) : (farEnds[0], double.PositiveInfinity);
        double shift = stretches.Sum(stretch => stretch[1]) / Mass, second = stretches.Sum(stretch => stretch[2]) / Mass;
        return (centre + shift, farEnds.Length == 0 || shape.Tail > 3 ? second - shift * shift : isOpen ? double.PositiveInfinity : null);
    }

    private static double[] Add(double[] a, double[] b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[Miss] + b[Miss]];

    private IEnumerable<double[]> Side(double z, bool above) => stretches.Where((_, i) => cuts[i] >= z == above);

    private double[] Stretch(double from, double to)
    {
        if (to >= Farthest) return Add(Outward(from, 1, Farthest), Beyond(1, to));
        if (from <= -Farthest) return Add(Outward(to, -1, Farthest), Beyond(-1, -from));
        return Add(Outward(from, 1, (to - from) / 2), Outward(to, -1, (to - from) / 2));
    }

    private double[] Beyond(double sign, double end) => double.IsInfinity(shape.Tail) ? [0, 0, 0, 0]
        : [Math.Exp(logKernel(sign * Farthest) - logUnit) * Farthest / (shape.Tail - 1) * (1 - Math.Pow(end / Farthest, 1 - shape.Tail)), 0, 0, 0];

    private double[] Outward(double start, double sign, double reach)
    {
        // The last sliver is a power of the distance, which is 0 but at a pole or a zero.
        double power = start == 0 ? shape.Powers.AtZero : start == 1 ? shape.Powers.AtOne : 0;
        double nearest = Math.Min(reach, start == 0 ? Math.Max(NearestToZero * Math.Min(1, reach), 1e-305) : NearestShare * Math.Abs(start));
        double[] total = [.. At(nearest / 2).Select(value => value * Math.Pow(2, 1 + power) / (1 + power)), 0];
        for (double s = Math.Log(nearest), end = Math.Log(reach); s < end;)
        {
            double next = Math.Min(end, s + (Math.Abs(s) < 8 || s > end - 8 ? 1 : 4));
            total = Add(total, Refine(s, next, Gauss(s, next), 0));
            s = next;
        }
        return total;

        double[] Refine(double from, double to, double[] whole, int depth)
        {
            double middle = (from + to) / 2;
            double[] left = Gauss(from, middle), right = Gauss(middle, to), both = Add(left, right);
            double miss = Math.Abs(both[0] - whole[0]);
            if (depth < MostDepth && miss > Tolerance * (both[0] + total[0]) + 1e-150) return Add(Refine(from, middle, left, depth + 1), Refine(middle, to, right, depth + 1));
            both[Miss] = miss;
            return both;
        }

        double[] Gauss(double from, double to)
        {
            double[] sum = [0, 0, 0, 0];
            for (int i = 0; i < Rule.Order; i++)
            {
                double[] value = At(Math.Exp(from + (to - from) * Rule.GetAbscissa(i)));
                for (int order = 0; order < 3; order++) sum[order] += (to - from) * Rule.GetWeight(i) * value[order];
            }
            return sum;
        }

        // z is rounded, so a power of its distance from the cut is put right.
        double[] At(double distance)
        {
            double z = start + sign * distance, rounded = Math.Abs(z - start), offset = start - centre + sign * distance;
            double value = Math.Exp(logKernel(z) - logUnit + Math.Log(distance) + (power == 0 ? 0 : power * Math.Log(distance / rounded)));
            return [value, value * offset, value * offset * offset];
        }
    }
}
