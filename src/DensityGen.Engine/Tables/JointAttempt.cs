using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tables;

/// <summary>A quasi-random attempt of a sampler of several coordinates.</summary>
/// <param name="Point">In the user's coordinates.</param>
/// <param name="Lead">Of the acceptance test over its top: at most 0, or NaN.</param>
/// <param name="IsInside">Whether it lies within the bounds.</param>
/// <param name="Noise">How far rounding may move the test's logarithm.</param>
internal sealed record JointAttempt(double[] Point, double Lead, bool IsInside, Func<double> Noise)
{
    public double ChanceOfTest => Lead > double.NegativeInfinity ? Elementary.Exp(Math.Min(0, Lead)) : 0;

    public double Chance => IsInside ? ChanceOfTest : 0;
}
