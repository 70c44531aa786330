using System.ComponentModel;
using System.Runtime.CompilerServices;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.CompilerServices;

/// <summary>For generated code: functions with a stated error, and the same bits on every machine.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Exact
{
    /// <summary>eˣ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp(double x) => Elementary.InlinedExp(x);

    /// <summary>eˣ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Exp<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Exp());

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log(double x) => Elementary.InlinedLog(x);

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Log<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Log());

    /// <summary>eˣ - 1.</summary>
    public static double Expm1(double x) => Elementary.Expm1(x);

    /// <summary>eˣ - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Expm1<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Apply(Op.Expm1));

    /// <summary>log(1 + x).</summary>
    public static double Log1p(double x) => Elementary.Log1p(x);

    /// <summary>log(1 + x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Log1p<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Apply(Op.Log1p));

    /// <summary>The absolute value.</summary>
    public static double Abs(double x) => Math.Abs(x);

    /// <summary>The absolute value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Abs<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Apply(Op.Abs));

    /// <summary>The sine.</summary>
    public static double Sin(double x) => Trigonometry.Sin(x);

    /// <summary>The sine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Sin<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Apply(Op.Sin));

    /// <summary>The cosine.</summary>
    public static double Cos(double x) => Trigonometry.Cos(x);

    /// <summary>The cosine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Cos<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Apply(Op.Cos));

    /// <summary>The arctangent.</summary>
    public static double Atan(double x) => Trigonometry.Atan(x);

    /// <summary>The arctangent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Atan<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Apply(Op.Atan));

    /// <summary>The error function.</summary>
    public static double Erf(double x) => ErrorFunction.Erf(x);

    /// <summary>The error function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Erf<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Apply(Op.Erf));

    /// <summary>log(1 - erf x).</summary>
    public static double LogErfc(double x) => ErrorFunction.LogErfc(x);

    /// <summary>log(1 - erf x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> LogErfc<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Apply(Op.LogErfc));

    /// <summary>log Γ(x).</summary>
    public static double LogGamma(double x) => GammaFunction.Log(x);

    /// <summary>log Γ(x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> LogGamma<T>(Real<T> x) where T : struct, IReal<T> => new(x.Value.Apply(Op.LogGamma));

    /// <summary>x to a constant power.</summary>
    public static double Pow(double x, double exponent) => new Scalar(x).Power(exponent).Value;

    /// <summary>x to a constant power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Pow<T>(Real<T> x, double exponent) where T : struct, IReal<T> =>
        new(x.Value.Power(exponent));

    /// <summary>log(eᵃ + eᵇ).</summary>
    public static double LogAddExp(double a, double b) => Elementary.LogAddExp(a, b);

    /// <summary>log(eᵃ + eᵇ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> LogAddExp<T>(Real<T> a, Real<T> b) where T : struct, IReal<T> =>
        new(a.Value.LogAddExp(b.Value));

    /// <summary>log Γ(x + step) - log Γ(x), whose tail is far lighter than that of either term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> LogGammaRatio<T>(Real<T> x, double step) where T : struct, IReal<T> =>
        new(x.Value.LogGammaRatio(step));

    /// <summary>floor(a / b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Floor<T>(Real<T> a, Real<T> b) where T : struct, IReal<T> =>
        new(a.Value.FloorOfQuotient(b.Value));

    /// <summary>The second where the first is above 0, and else the third.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> IfPositive<T>(Real<T> test, Real<T> then, Real<T> otherwise) where T : struct, IReal<T> =>
        new(test.Value.IfPositive(then.Value, otherwise.Value, Choice.Either));

    /// <summary>The same, where the test is known to pick the larger.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Larger<T>(Real<T> test, Real<T> then, Real<T> otherwise) where T : struct, IReal<T> =>
        new(test.Value.IfPositive(then.Value, otherwise.Value, Choice.Larger));

    /// <summary>The same, where the test is known to pick the smaller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> Smaller<T>(Real<T> test, Real<T> then, Real<T> otherwise) where T : struct, IReal<T> =>
        new(test.Value.IfPositive(then.Value, otherwise.Value, Choice.Smaller));

    /// <summary>One of C#'s operators + - * / %, to the last bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> AsWritten<T>(Real<T> a, char token, Real<T> b) where T : struct, IReal<T> =>
        new(a.Value.AsRounded(OperationOf(token), b.Value));

    private static Rounded OperationOf(char token) => token switch
    {
        '+' => Rounded.Add,
        '-' => Rounded.Subtract,
        '*' => Rounded.Multiply,
        '/' => Rounded.Divide,
        '%' => Rounded.Remainder,
        _ => throw new ArgumentOutOfRangeException(nameof(token)),
    };
}
