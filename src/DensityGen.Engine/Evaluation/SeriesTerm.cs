using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Evaluation;

/// <summary>One term C sᵖ λᵏ of a <see cref="Series"/>. Its basis is sᵖ λᵏ.</summary>
internal readonly record struct SeriesTerm(Interval Coefficient, double P, double K)
{
    /// <summary>
    /// Guards: a maximum that is worked out in plain doubles is raised by this factor, far above their rounding.
    /// </summary>
    public const double Margin = 1 + 1e-9;

    // Guards: nearer to 1, the exponent θ / (1 - θ) would magnify rounding past the margin.
    private const double GreatestTheta = 0.99;

    public bool IsConstant => P == 0 && K == 0;

    /// <summary>Whether the basis is unbounded as s goes to 0.</summary>
    public bool Grows => IsUnbounded(P, K);

    public Interval Range => Coefficient * BasisRange(P, K);

    public bool HasBasis(double p, double k) => P == p && K == k;

    /// <summary>The range of this term divided by the basis of another.</summary>
    public Interval RangeOver(SeriesTerm other) => Coefficient * BasisRange(P - other.P, K - other.K);

    /// <summary>
    /// The most by which this term can exceed rate × B, the basis of one that grows faster. Its own basis is at most
    /// M Bᶿ for some θ below 1, and the maximum of c Bᶿ - rate B is c (1 - θ) (c θ / rate)^(θ / (1 - θ)).
    /// </summary>
    public double MostAbove(SeriesTerm faster, double rate)
    {
        if (Coefficient.Hi <= 0) return 0;
        double theta = faster.P == 0 ? K / faster.K : (P / faster.P + 1) / 2;
        if (!(theta < GreatestTheta)) return Infinity;
        Interval overPower = BasisRange(P - theta * faster.P, faster.P == 0 ? 0 : K - theta * faster.K);
        double c = Coefficient.Hi * overPower.Hi;
        return Margin * c * (1 - theta) * Elementary.Power(c * theta / rate, theta / (1 - theta)) + double.Epsilon;
    }

    private static bool IsUnbounded(double p, double k) => p < 0 || (p == 0 && k > 0);

    /// <summary>sᵖ λᵏ = exp(p - p λ) λᵏ is greatest at λ = k / p, or at λ = 1 if that lies below.</summary>
    private static Interval BasisRange(double p, double k)
    {
        if (p == 0 && k == 0) return 1;
        if (IsUnbounded(p, k)) return BasisRange(-p, -k).Reciprocal();
        return new(0, k <= p ? 1 : Margin * Elementary.Exp(p - k + k * Elementary.Log(k / p)));
    }
}
