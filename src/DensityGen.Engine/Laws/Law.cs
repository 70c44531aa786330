using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;

namespace DensityGen.Engine.Laws;

/// <summary>
/// The distribution functions of one real variable. Each part is built when first asked for, safely under threads.
/// </summary>
internal abstract class Law : IInvertible
{
    private readonly Lazy<InversionTable> table;
    private readonly Lazy<(double, double)> moments;

    protected Law(CancellationToken cancellation)
    {
        table = new(() => new InversionTableBuilder(Tabulated, cancellation).Build());
        moments = new(ComputeMoments);
    }

    public abstract Interval Support { get; }

    /// <summary>The logarithm of its kernel; null where it has none that can be read.</summary>
    public virtual Expr? LogExpression => null;

    public virtual double LogNormalizer => 0;

    /// <summary>The same, or NaN where it is not known to the promised accuracy.</summary>
    public virtual double CheckedLogNormalizer => LogNormalizer;

    /// <summary>The absolute rounding error of <see cref="Tail"/>.</summary>
    public virtual double Noise => 0;

    /// <summary>Whether an upper tail is found as 1 - u, and so has no digits below the rounding of 1.</summary>
    public virtual bool HasCoarseUpperTail => false;

    public InversionTable Table => table.Value;

    public (double Mean, double Variance) Moments => moments.Value;

    /// <summary>The law that <see cref="Table"/> is fitted to, which takes many thousands of quantiles.</summary>
    protected virtual IInvertible Tabulated => this;

    public abstract double LogPdf(double x);

    /// <summary>P(X ≤ x), or P(X &gt; x).</summary>
    public abstract double Tail(double x, bool above);

    /// <summary>The same, or a refusal where a small one would not have its digits.</summary>
    public virtual double CheckedTail(double x, bool above) => Tail(x, above);

    /// <summary>The inverse of <see cref="Tail"/>, for p up to 1/2.</summary>
    public abstract double Invert(double p, bool above);

    /// <summary>The problem of X given that it lies in a part of the support.</summary>
    public abstract Problem Restrict(Interval part);

    /// <summary>For the law of a part of a kernel: the log of that part's probability.</summary>
    /// <param name="logPdf">Of the whole.</param>
    /// <param name="logNormalizer">Of the whole.</param>
    public virtual double LogShareOf(Func<double, double> logPdf, Func<double> logNormalizer) =>
        LogNormalizer - logNormalizer();

    public double Quantile(double p) => p > 0.5 ? Invert(1 - p, above: true) : Invert(p, above: false);

    /// <summary>The same to within 1e-12 in p, by a table where that is quicker.</summary>
    public virtual double FastQuantile(double p) => Quantile(p);

    /// <summary>A point near the quantile, found with no quadrature.</summary>
    public virtual double RoughQuantile(double p) => Quantile(p);

    protected static string NameOfTail(double x, bool above) =>
        $"The probability {(above ? "above" : "below")} {Show.Point([x])}";

    protected abstract (double Mean, double Variance) ComputeMoments();
}
