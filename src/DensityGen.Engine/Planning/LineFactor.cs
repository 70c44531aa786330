using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;

namespace DensityGen.Engine.Planning;

/// <summary>A coordinate that depends on no other. It is planned as any density of one variable.</summary>
internal sealed class LineFactor
{
    private static readonly Lazy<LineFactor> SharedNormal =
        new(() => new(-0.5 * Expr.X * Expr.X, Interval.All, CancellationToken.None));

    private readonly Law? law;

    public LineFactor(Expr logKernel, Interval support, CancellationToken cancellation)
    {
        if (logKernel.Is(0) && support is { Lo: 0, Hi: 1 }) return;
        Problem problem = Problem.OfLogKernel(logKernel, support.Lo, support.Hi) with { Method = Method.Rejection };
        law = KernelLaws.Of(problem, cancellation);
        Table = ContinuousPlanner.Plan(problem, law, cancellation).Table;
    }

    public static LineFactor Normal => SharedNormal.Value;

    /// <summary>Null for the uniform on (0, 1).</summary>
    public SamplingTable? Table { get; }

    public Interval Support => law?.Support ?? new(0, 1);

    public double LogMass => law?.LogNormalizer ?? 0;

    public bool IsMassAccurate => law is null || !double.IsNaN(law.CheckedLogNormalizer);

    public double MassOn(Interval part) => law switch
    {
        KernelLaw kernel => ProposalChecks.MassOn(kernel, part),
        null => part.Width,
        _ => law.Tail(part.Hi, above: false) - law.Tail(part.Lo, above: false),
    };

    public double RoughQuantile(double p) => law?.RoughQuantile(p) ?? p;
}
