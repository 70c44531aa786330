using DensityGen.CompilerServices;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Continuous;

/// <summary>Kernels that break black-box samplers, each with its CDF in closed form or from Math.NET.</summary>
internal static class HardKernels
{
    public static IReadOnlyDictionary<string, (Term Kernel, double Min, double Max, Func<double, double> Cdf)> All { get; } = new Dictionary<string, (Term, double, double, Func<double, double>)>
    {
        ["normal"] = (Exp(-X * X / 2), -Infinity, Infinity, Phi),
        ["normal, far"] = (Bell(1e6, 0.5), -Infinity, Infinity, x => Phi((x - 1e6) / 0.5)),
        ["normal, tiny"] = (Bell(0, 1e-150), -Infinity, Infinity, x => Phi(x / 1e-150)),
        ["normal, huge"] = (Bell(0, 1e150), -Infinity, Infinity, x => Phi(x / 1e150)),
        ["normal, variance underflows"] = (Exp(-X * X / (2 * (Term)1e-170 * 1e-170)), -Infinity, Infinity, x => Phi(x / 1e-170)),
        ["normal, expanded square"] = (Exp(-X * X / 2 + 300 * X), -Infinity, Infinity, x => Phi(x - 300)),
        ["normal, as a quotient"] = (Exp(X * X) / Exp(1.5 * X * X), -Infinity, Infinity, Phi),
        ["needle beside a hill"] = (Bell(0, 1) + Bell(3.3, 1e-5), -Infinity, Infinity, x => (Phi(x) + Phi((x - 3.3) / 1e-5)) / 2),
        ["light far mode"] = (Bell(0, 1) + 0.01 * Bell(-1e5, 2), -Infinity, Infinity, x => (Phi(x) + 0.01 * Phi((x + 1e5) / 2)) / 1.01),
        ["forty modes"] = (Term.Sum(40, i => Bell(7 * i, 0.3)), -Infinity, Infinity, x => Enumerable.Range(0, 40).Average(i => Phi((x - 7 * i) / 0.3))),
        ["gamma 0.5"] = (Exp(-X) / Sqrt(X), 0, Infinity, x => PeerSpecial.Erf(Math.Sqrt(x))),
        ["gamma 0.05"] = (Pow(X, -0.95) * Exp(-X), 0, Infinity, x => x < 1e-13 ? Math.Pow(x, 0.05) / PeerSpecial.Gamma(1.05) : Peer.Gamma.CDF(0.05, 1, x)),
        ["gamma 300, overflows"] = (Pow(X, 299) * Exp(-X), 0, Infinity, x => Peer.Gamma.CDF(300, 1, x)),
        ["inverse gamma"] = (Pow(X, -4) * Exp(-2 / X), 0, Infinity, x => PeerSpecial.GammaUpperRegularized(3, 2 / x)),
        ["Lévy"] = (Exp(-0.5 / X) / (X * Sqrt(X)), 0, Infinity, x => PeerSpecial.Erfc(Math.Sqrt(0.5 / x))),
        ["lognormal"] = (Exp(-Pow(Log(X), 2) / 18) / X, 0, Infinity, x => Phi(Math.Log(x) / 3)),
        ["logit-normal"] = (Exp(-Pow(Log(X / (1 - X)), 2) / 2) / (X * (1 - X)), 0, 1, x => Phi(Math.Log(x / (1 - x)))),
        ["beta"] = (Pow(X, 1.7) * Pow(1 - X, 5.3), 0, 1, x => Peer.Beta.CDF(2.7, 6.3, x)),
        ["beta, two poles"] = (Pow(X, -0.3) * Pow(1 - X, -0.25), 0, 1, x => Peer.Beta.CDF(0.7, 0.75, x)),
        ["beta, underflows"] = (Pow(X, 700) * Pow(1 - X, 1300), 0, 1, x => Peer.Beta.CDF(701, 1301, x)),
        ["semicircle"] = (Sqrt(1 - X * X), -1, 1, x => 0.5 + (x * Math.Sqrt(1 - x * x) + Math.Asin(x)) / Math.PI),
        ["Student 3"] = (Pow(1 + X * X / 3, -2), -Infinity, Infinity, x => 0.5 + (Math.Atan(x / Math.Sqrt(3)) + x * Math.Sqrt(3) / (3 + x * x)) / Math.PI),
        ["heavy tails"] = (Pow(1 + Abs(X), -1.2), -Infinity, Infinity, x => 0.5 + Math.Sign(x) * (1 - Math.Pow(1 + Math.Abs(x), -0.2)) / 2),
        ["log-logistic"] = (X * X / Pow(1 + X * X * X, 2), 0, Infinity, x => 1 - 1 / (1 + x * x * x)),
        ["logistic"] = (Exp(-X) / Pow(1 + Exp(-X), 2), -Infinity, Infinity, x => 1 / (1 + Math.Exp(-x))),
        ["sech"] = (1 / Call("Cosh", X), -Infinity, Infinity, x => 2 / Math.PI * Math.Atan(Math.Exp(x))),
        ["one minus tanh squared"] = (1 - Pow(Call("Tanh", X), 2), -8, 8, x => (1 + Math.Tanh(x) / Math.Tanh(8)) / 2),
        ["Gumbel"] = (Exp(-X - Exp(-X)), -Infinity, Infinity, x => Math.Exp(-Math.Exp(-x))),
        ["Gompertz"] = (Exp(X) * Exp(-(Exp(X) - 1)), 0, Infinity, x => 1 - Math.Exp(1 - Math.Exp(x))),
        ["Fermi"] = (1 / (Exp(X - 5) + 1), 0, Infinity, x => 1 - Math.Log(1 + Math.Exp(5 - x)) / Math.Log(1 + Math.Exp(5))),
        ["Maxwell"] = (X * X * Exp(-X * X / 2), 0, Infinity, x => 2 * Phi(x) - 1 - Math.Sqrt(2 / Math.PI) * x * Math.Exp(-x * x / 2)),
        ["difference of exponentials"] = (Exp(-X) - Exp(-2 * X), 0, Infinity, x => Math.Pow(1 - Math.Exp(-x), 2)),
        ["skew normal"] = (Exp(-X * X / 2) * (1 + Call("Erf", X / Math.Sqrt(2))), -Infinity, Infinity, x => Phi(x) * Phi(x)),
        ["inner pole"] = (1 / Sqrt(Abs(X - 0.3)), 0, 1, x => (Math.Sqrt(0.3) + Math.Sign(x - 0.3) * Math.Sqrt(Math.Abs(x - 0.3))) / (Math.Sqrt(0.3) + Math.Sqrt(0.7))),
        ["pole at an irrational"] = (X * Pow(Abs(X * X - 2), -0.25), 0, 2, x => (1 + Math.Sign(x * x - 2) * Math.Pow(Math.Abs(x * x - 2) / 2, 0.75)) / 2),
        ["pole at pi"] = (Sin(X) / Sqrt(1 + Cos(X)), 0, Math.PI, x => 1 - Math.Cos(x / 2)),
        ["logarithmic pole"] = (-Log(X), 0, 1, x => x - x * Math.Log(x)),
        ["cusp"] = (Exp(-Sqrt(Abs(X - 2))), -Infinity, Infinity, x => 0.5 + Math.Sign(x - 2) * Peer.Gamma.CDF(2, 1, Math.Sqrt(Math.Abs(x - 2))) / 2),
        ["jump"] = (If(X < 0.3, 1, 3 * X), 0, 1, x => (x < 0.3 ? x : 0.3 + 1.5 * (x * x - 0.09)) / 1.665),
        ["gap"] = (If(Abs(X) > 1, Exp(-X * X / 2), 0), -Infinity, Infinity, x => (Phi(Math.Min(x, -1)) + Phi(Math.Max(x, 1)) - Phi(1)) / (2 * Phi(-1))),
        ["test over a divisor of 0"] = (If(X / If(X > 1, Exp(X), 0) > 0.1, 3, 1), -1, 2, x => (1 + Math.Max(x, 3 * x)) / 7),
        ["sign over a divisor of 0"] = (If(X * Exp(X) / Call("Max", X - 1, 0) > 0, 3, 1), -1, 2, x => (1 + Math.Max(x, 3 * x)) / 7),
        ["sign over a square of 0"] = (If(X * Exp(X) / Pow(Call("Floor", X + 0.5), 2) > 0, 3, 1), -1, 2, x => (1 + Math.Max(x, 3 * x)) / 7),
        ["pole of two negative factors"] = (Sqrt((-1 - X) / (X - 1)), 0, 1, x => (Math.Asin(x) + 1 - Math.Sqrt(1 - x * x)) / (Math.PI / 2 + 1)),
        ["stairs"] = (Call("Floor", X), 0, 5, x => (Math.Floor(x) * (Math.Floor(x) - 1) / 2 + Math.Floor(x) * (x - Math.Floor(x))) / 10),
        ["endless stairs"] = (Pow(0.5, Call("Floor", X)), 0, Infinity, x => 1 - Math.Pow(0.5, Math.Floor(x)) * (1 - (x - Math.Floor(x)) / 2)),
        ["sawtooth"] = (Call("Remainder", X, 1), 0, 3, x => (Math.Floor(x) + Math.Pow(x % 1, 2)) / 3),
        ["triangle by Max"] = (Call("Max", 0, 1 - Abs(X)), -Infinity, Infinity, x => x < 0 ? Math.Pow(1 + x, 2) / 2 : 1 - Math.Pow(1 - x, 2) / 2),
        ["Epanechnikov by Max"] = (Call("Max", 0, 1 - X * X), -Infinity, Infinity, x => (2 + 3 * x - x * x * x) / 4),
        ["expanded square touches 0"] = (X * X - 2 * X + 1, 0, 2, x => (Math.Pow(x - 1, 3) + 1) / 2),
        ["waves"] = (1 + Cos(40 * X), 0, Math.PI, x => (x + Math.Sin(40 * x) / 40) / Math.PI),
        ["sine on its arch"] = (Sin(X), 0, Math.PI, x => (1 - Math.Cos(x)) / 2),
        ["damped waves"] = (Exp(-X) * Pow(Sin(X), 2), 0, Infinity, x => 1 - Math.Exp(-x) * (5 - Math.Cos(2 * x) + 2 * Math.Sin(2 * x)) / 4),
        ["removable 0/0"] = ((Sin(X) - X * Cos(X)) / (X * X), 0, Math.PI, x => 1 - Math.Sin(x) / x),
        ["0/0 inside"] = ((X * X - 1) / (X - 1), 0, 2, x => (x * x / 2 + x) / 4),
        ["Henyey-Greenstein"] = (Pow(1 + 0.9801 - 1.98 * X, -1.5), -1, 1, x => 0.0199 / 1.98 * (1 / Math.Sqrt(1.9801 - 1.98 * x) - 1 / 1.99)),
        ["far tail alone"] = (X * Exp(-X * X / 2) * (1 + 1e-30 * X), 100, 101, x => 1 - Math.Exp((1e4 - x * x) / 2)),
        ["x to the x"] = (Pow(X, X) * (1 + Log(X)), 1, 3, x => (Math.Pow(x, x) - 1) / 26),
        ["arcsine of x"] = (Call("Asin", X), 0, 1, x => (x * Math.Asin(x) + Math.Sqrt(1 - x * x) - 1) / (Math.PI / 2 - 1)),
    };

    private static double Phi(double z) => PeerSpecial.Erfc(-z / Math.Sqrt(2)) / 2;
}
