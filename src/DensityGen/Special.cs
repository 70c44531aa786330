using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// Special functions that a kernel may call and stay proven. They give the same bits on every platform.
/// </summary>
public static class Special
{
    /// <summary>log Γ(x) for x &gt; 0; +∞ at 0 and the negative integers, and NaN between them.</summary>
    public static double LogGamma(double x) => GammaFunction.Log(x);

    /// <summary>log B(a, b) = log Γ(a) + log Γ(b) - log Γ(a + b).</summary>
    public static double LogBeta(double a, double b) => GammaFunction.LogBeta(a, b);

    /// <summary>log n!, which is log Γ(n + 1).</summary>
    public static double LogFactorial(double n) => GammaFunction.Log(n + 1);

    /// <summary>The error function.</summary>
    public static double Erf(double x) => ErrorFunction.Erf(x);

    /// <summary>1 - erf(x), which keeps its digits for large x.</summary>
    public static double Erfc(double x) => ErrorFunction.Erfc(x);

    /// <summary>log(1 + x), which keeps its digits for small x.</summary>
    public static double Log1p(double x) => Elementary.Log1p(x);

    /// <summary>exp(x) - 1, which keeps its digits for small x.</summary>
    public static double Expm1(double x) => Elementary.Expm1(x);

    /// <summary>log(exp(a) + exp(b)), without overflow.</summary>
    public static double LogSumExp(double a, double b) => Elementary.LogAddExp(a, b);

    /// <summary>log Σ exp(value), without overflow; -∞ for no values.</summary>
    public static double LogSumExp(params ReadOnlySpan<double> values)
    {
        var sum = default(LogSum);
        foreach (double value in values) sum.Add(value);
        return sum.Value;
    }
}
