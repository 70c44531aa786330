using static System.Math;
using Statistic = System.Func<double[], double>;

namespace DensityGen.Tests.Joint;

/// <summary>A kernel with what is known of it in closed form.</summary>
/// <param name="Make">Gives the density.</param>
/// <param name="LeastAcceptance">What it must reach.</param>
/// <param name="LogMass">Of its integral.</param>
/// <param name="Uniforms">Each is uniform under the right law.</param>
internal sealed record JointCase(Func<object> Make, double LeastAcceptance, double LogMass, params Statistic[] Uniforms);

internal static class JointCases
{
    private static readonly double LogRootTau = Log(Tau) / 2;

    public static Dictionary<string, JointCase> All { get; } = new()
    {
        ["walk"] = WalkAt(1000, 1),
        ["walk far out"] = WalkAt(1e9, 1),
        ["walk at 1e-300"] = WalkAt(0, 1e-300),
        ["walk at 1e300"] = WalkAt(-3e300, 1e300),
        ["expanded quadratic"] = new(() => new Expanded(0.999), 1, 8 * LogRootTau - Log(1 - 0.999 * 0.999) / 2,
            x => Phi(x[7] * Sqrt(1 - 0.999 * 0.999)), x => Phi(x[4] - 0.999 * x[3])),
        ["quadrant"] = new(() => new Quadrant(-0.8), 0.5, Log(0.6 * Tau * (0.25 + Asin(-0.8) / Tau)),
            x => Peer.ChiSquared.CDF(2, (x[0] * x[0] + 1.6 * x[0] * x[1] + x[1] * x[1]) / 0.36)),
        ["log odds"] = OddsAt(0, 1),
        ["log odds far out"] = OddsAt(1e6, 0.1),
        ["log odds at 1e-300"] = OddsAt(0, 1e-300),
        ["log odds at 1e300"] = OddsAt(5e300, 1e300),
        ["Laplace loop"] = new(() => new LaplaceLoop(3), 1, 8 * Log(2.0 / 3) - Log(2), x => Laplace(3 * (x[0] + x[7])), x => Laplace(3 * (x[7] - x[6]))),
        ["Laplace chain"] = new(() => new LaplaceChain(3), 1, 8 * Log(2.0 / 3), x => Laplace(3 * x[0]), x => Laplace(3 * (x[7] - x[6]))),

        ["banana"] = new(() => new Banana(1e-3), 1, Log(Tau * 1e-3), x => Phi(x[0] - 1), x => Phi((x[1] - x[0] * x[0]) / 1e-3)),
        ["Laplace banana"] = new(() => new LaplaceBanana(0.2), 0.5, LogRootTau + Log(0.4), x => Phi(x[0]), x => Laplace((x[1] - x[0] * x[0]) / 0.2)),
        ["funnel"] = new(() => new Funnel(3), 1, 8 * LogRootTau + Log(3), x => Phi(x[0] / 3), x => Phi(x[5] * Exp(-x[0] / 2))),
        ["Laplace funnel"] = new(() => new LaplaceFunnel(3), 0.5, LogRootTau + Log(6), x => Phi(x[0] / 3), x => Laplace(x[1] * Exp(-x[0]))),
        ["mean and deviation"] = SampleAt(1e6, 1),
        ["mean and deviation at 1e-200"] = SampleAt(0, 1e-200),
        ["multivariate t"] = new(() => new MultivariateT(1), 1, Log(Pow(PI, 3) / 4),
            x => Peer.Cauchy.CDF(7, 1, x[0]), x => Peer.Cauchy.CDF(0, Sqrt(1.25), x[4]), x => Peer.Cauchy.CDF(0, 1, x[2] - x[1])),
        ["Lomax"] = new(() => new Lomax(0.5), 0.2, -Log(0.5 * 1.5 * 2.5), x => Pow(1 + x[1], -0.5), x => Pow(1 + x[0] / (1 + x[2]), -1.5)),

        ["far modes"] = new(() => new FarModes(1e7), 1, 6 * LogRootTau + Log(4), x => (Phi(x[0]) + 3 * Phi((x[0] - 1e7) * 100)) / 4),
        ["wells"] = new(() => new Wells(400), 0.5, LogRootTau + Log(0.2), x => (Phi(20 * (x[0] + 5)) + Phi(20 * (x[0] - 5))) / 2, x => Laplace(x[1] - Sin(x[0]))),
        ["shell"] = new(() => new Shell(1e-6), 0.99, Log(Pow(PI, 3) / 6 * (Pow(1 + 1e-6, 6) - 1)),
            x => (Pow(Squares(x), 3) - 1) / (Pow(1 + 1e-6, 6) - 1), x => Peer.Beta.CDF(2.5, 2.5, Clamp((1 + x[4]) / 2, 0, 1)), x => Peer.Beta.CDF(2.5, 2.5, Clamp((1 + x[0]) / 2, 0, 1))),
        ["ring"] = new(() => new Ring(1e-7), 1, Log(2 * Tau * 1e-7) + LogRootTau,
            x => Phi((double.Hypot(x[0] - 3, x[1] + 1) - 2) / 1e-7), x => 0.5 + Atan2(x[1] + 1, x[0] - 3) / Tau),
        ["torus"] = new(() => new Torus(1e-3), 0.5, Log(Tau * PI * 1e-6), x => (Pow(double.Hypot(x[0], x[1]) - 1, 2) + x[2] * x[2]) / 1e-6),
        ["Plummer"] = new(() => new Plummer(1), 0.5, Log(7 * Pow(PI, 3) / (24 * Sqrt(2))),
            x => Pow(Squares(x[..3]) / (1 + Squares(x[..3])), 1.5), x => Peer.Beta.CDF(1.5, 4.5, Squares(x[3..]) * Sqrt(1 + Squares(x[..3])) / 2)),
        ["orbital"] = new(() => new Orbital(1), 0.5, Log(32 * PI), x => Peer.Gamma.CDF(5, 1, Sqrt(Squares(x))), x => (1 + Pow(x[2] / Sqrt(Squares(x)), 3)) / 2),
        ["simplex"] = new(() => new Simplex(0.5), 1, Log(Pow(PI, 4) / 6), x => Peer.Beta.CDF(0.5, 3.5, x[3]), x => Peer.Beta.CDF(3.5, 0.5, Min(1, x.Sum()))),
        ["scaled simplex"] = new(() => new ScaledSimplex(5), 0.5, 3 * PeerSpecial.GammaLn(0.3) - PeerSpecial.GammaLn(0.9) - 0.3 * Log(10),
            x => Peer.Beta.CDF(0.3, 0.6, Min(1, 5 * x[0] / (1 + 4 * x[0] + x[1])))),
        ["ordered waits"] = new(() => new OrderedWaits(2), 1, -Log(720 * 64), x => Exp(-12 * x[0]), x => Pow(1 - Exp(-2 * x[5]), 6)),
        ["ordered normals"] = new(() => new OrderedNormals(1), 0.2, 5 * LogRootTau - Log(120), x => Pow(Phi(x[4]), 5), x => Peer.Beta.CDF(2, 4, Phi(x[1]))),
        ["diagonal pole"] = new(() => new DiagonalPole(-0.5), 0.5, Log(8.0 / 3), x => (3 - Abs(x[0] - x[1])) * Sqrt(Abs(x[0] - x[1])) / 2),
        ["corner pole"] = new(() => new CornerPole(-1.5), 0.5, Log(8 - 4 * Sqrt(2)), x => CornerShare(2 - x[0] - x[1])),
        ["dipole"] = new(() => new Dipole(1), 0.5, Log(2), x => Pow(Max(Abs(x[0]), Abs(x[1])), 2)),
        ["share of a sum"] = new(() => new ShareOfSum(1), 0.5, -Log(3), x => Pow(x.Max(), 3)),

        // ∫∫ (1 - exp(-x y)) / x = Σ (-1)ᵏ⁺¹ (2ᵏ⁺¹ - 1) / (k (k + 1)!).
        ["0 / 0 along a face"] = new(() => new AlongFace(1), 0.5, Log(FaceMass(1)), x => FaceMass(x[0]) / FaceMass(1)),
        ["0 / 0 along the diagonal"] = new(() => new AlongDiagonal(1), 0.5, Log(2 * DiagonalMass(2)), x => DiagonalMass(Abs(x[0] - x[1])) / DiagonalMass(2)),
        ["disk"] = new(() => new Disk(), 0.9, Log(Tau * (1 - Exp(-0.5))), x => (1 - Exp(-Squares(x) / 2)) / (1 - Exp(-0.5)), x => 0.5 + Atan2(x[1], x[0]) / Tau),

        ["critical proposals"] = new(() => new Repelling(1), 0.5, Log(PI * Exp(0.25) * PeerSpecial.Erf(0.5)), x => Phi((x[0] + x[1]) / Sqrt(2)), x => RepellingShare(x[0] - x[1])),
    };

    private static double Phi(double z) => Peer.Normal.CDF(0, 1, z);

    private static double Laplace(double z) => z < 0 ? Exp(z) / 2 : 1 - Exp(-z) / 2;

    private static double Logistic(double z) => 1 / (1 + Exp(-z));

    private static double Squares(double[] x) => x.Sum(part => part * part);

    private static JointCase WalkAt(double centre, double scale) => new(() => new Walk(centre, scale), 1, 4 * (LogRootTau + Log(scale)) - 3 * Log(100),
        x => Phi((x[0] - centre) / scale), x => Phi((x[3] - x[0]) / scale / Sqrt(3e-4)));

    private static JointCase OddsAt(double centre, double scale) => new(() => new LogOdds(centre, scale), 0.2, 4 * Log(scale) - Log(2400),
        x => Logistic((x[0] - centre) / scale), x => Logistic((x[1] - x[0]) / scale * 100), x => Logistic((x[3] - x[2]) / scale));

    private static JointCase SampleAt(double origin, double scale) => new(
        () => new MeanAndDeviation([origin + scale, origin + 2 * scale, origin + 6 * scale]), 1, Log(Sqrt(Tau / 3) / 14) - 2 * Log(scale),
        x => Peer.StudentT.CDF(3, Sqrt(7.0 / 3), 2, (x[0] - origin) / scale), x => Peer.ChiSquared.CDF(2, 14 * Pow(scale / x[1], 2)));

    /// <summary>For the density exp(-d² / 4) sinh(d / 2), a difference of two normals about ±1.</summary>
    private static double RepellingShare(double d) =>
        1 - (PeerSpecial.Erfc((d - 1) / 2) - PeerSpecial.Erfc((d + 1) / 2)) / (2 * PeerSpecial.Erf(0.5));

    private static double CornerShare(double s) => (s < 1 ? 2 * Sqrt(s) : 8 - 4 / Sqrt(s) - 2 * Sqrt(s)) / (8 - 4 * Sqrt(2));

    private static double FaceMass(double x) =>
        -Enumerable.Range(1, 20).Sum(k => Pow(-x, k) * (Pow(2, k + 1) - 1) / (k * PeerSpecial.Factorial(k + 1)));

    /// <summary>∫ (2 - s) sin s / s, from 0.</summary>
    private static double DiagonalMass(double s) =>
        2 * Enumerable.Range(0, 12).Sum(k => Pow(-1, k) * Pow(s, 2 * k + 1) / ((2 * k + 1) * PeerSpecial.Factorial(2 * k + 1))) + Cos(s) - 1;
}
