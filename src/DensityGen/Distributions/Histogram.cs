using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;

namespace DensityGen.Distributions;

/// <summary>
/// A density that is constant on each bin. An empty bin is never drawn. It draws by inversion, with a guide table.
/// </summary>
/// <example><c>new Histogram(edges: [0, 1, 10], counts: [1, 3])</c> puts a quarter of its mass on [0, 1].</example>
public sealed class Histogram : ContinuousDistribution
{
    // As a proposal, a longer histogram would take seconds to bound, and is probed.
    private const int MostProvenBins = 4_096;

    private readonly double[] edges;
    private readonly MassTable masses;

    /// <summary>Creates the distribution.</summary>
    /// <param name="edges">Finite and increasing; one more than there are counts.</param>
    /// <param name="counts">The mass of each bin, up to a constant.</param>
    /// <exception cref="ArgumentException">An edge or count is invalid; the message gives its index.</exception>
    public Histogram(IEnumerable<double> edges, IEnumerable<double> counts)
    {
        ArgumentNullException.ThrowIfNull(edges);
        (this.edges, masses) = ([.. edges], new(Weights.Scaled(counts)));
        if (this.edges.Length != masses.Masses.Length + 1)
        {
            int bins = masses.Masses.Length;
            throw new ArgumentException(
                $"{Show.Count(bins)} counts need {Show.Count(bins + 1)} edges, not {Show.Count(this.edges.Length)}.",
                nameof(edges));
        }
        for (int bin = 0; bin < masses.Masses.Length; bin++)
        {
            if (Arguments.IsPositive(Width(bin))) continue;
            string found = FormattableString.Invariant(
                $"The edges at index {bin} and {bin + 1} are {this.edges[bin]} and {this.edges[bin + 1]}");
            throw new ArgumentException($"{found}, but edges must be finite and increasing.", nameof(edges));
        }
    }

    internal override Problem? Kernel => masses.Masses.Length > MostProvenBins
        ? null
        : Problem.OfLogKernel(LogHeights(masses.First, masses.Last), Min, Max);

    private protected override Interval Support => new(edges[masses.First], edges[masses.Last + 1]);

    private protected override (double Mean, double Variance) Moments =>
        Pooling.Moments(masses.Masses, bin => (edges[bin] + Width(bin) / 2, Width(bin) / Math.Sqrt(12)));

    private protected override Sampler CreateSampler() =>
        new FormulaSampler(new FormulaTable(null, InnerQuantile, Support));

    private protected override Summary Summarize() => Summary.OfInversion(true, 0);

    private protected override double LogDensity(double x)
    {
        int bin = BinOf(x);
        return Elementary.Log(masses.Masses[bin]) - Elementary.Log(Width(bin));
    }

    private protected override double Tail(double x, bool above)
    {
        int bin = BinOf(x);
        double inside = masses.Masses[bin] * (above ? edges[bin + 1] - x : x - edges[bin]) / Width(bin);
        return Math.Min(1, (above ? masses.After(bin) : masses.Before(bin)) + inside);
    }

    private protected override double InnerQuantile(double p)
    {
        int bin = masses.Find(p);
        return Math.Min(edges[bin] + (p - masses.Before(bin)) / masses.Masses[bin] * Width(bin), edges[bin + 1]);
    }

    private protected override Truncation<double>? Restrict(Interval part)
    {
        double[] cuts = [part.Lo, .. edges.Where(edge => edge > part.Lo && edge < part.Hi), part.Hi];
        double MassOn(double from, double to) => masses.Masses[BinOf(from)] * ((to - from) / Width(BinOf(from)));
        double[] counts = [.. cuts.Zip(cuts.Skip(1), MassOn)];
        double probability = counts.Sum();
        return probability > 0 ? new(new Histogram(cuts, counts), () => Elementary.Log(probability)) : null;
    }

    /// <summary>The log density on a run of bins, as a balanced tree of comparisons.</summary>
    private Expr LogHeights(int first, int last)
    {
        if (first == last) return LogDensity(edges[first]);
        int middle = (first + last + 1) / 2;
        return Algebra.IfPositive(edges[middle] - Expr.X, LogHeights(first, middle - 1), LogHeights(middle, last));
    }

    private double Width(int bin) => edges[bin + 1] - edges[bin];

    private int BinOf(double x)
    {
        int at = Array.BinarySearch(edges, x);
        return Math.Min(at >= 0 ? at : ~at - 1, masses.Last);
    }
}
