using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace DensityGen.CompilerServices;

/// <summary>
/// For generated code: gives a kind of number the operators that C# 9 cannot ask of a type parameter.
/// </summary>
/// <typeparam name="T">The kind of number.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Real<T> where T : struct, IReal<T>
{
    internal readonly T Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Real(T value) => Value = value;

    /// <summary>A constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Real<T>(double value) => new(default(T).Constant(value));

    /// <summary>The negation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> operator -(Real<T> a) => new(a.Value.Negated());

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> operator +(Real<T> a, Real<T> b) => new(a.Value.Plus(b.Value));

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> operator +(Real<T> a, double b) => new(a.Value.Plus(b));

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> operator -(Real<T> a, Real<T> b) => new(a.Value.Plus(b.Value.Negated()));

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> operator -(Real<T> a, double b) => new(a.Value.Plus(-b));

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> operator -(double a, Real<T> b) => new(b.Value.TakenFrom(a));

    /// <summary>The product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> operator *(Real<T> a, Real<T> b) => new(a.Value.Times(b.Value));

    /// <summary>The product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> operator *(double a, Real<T> b) => new(b.Value.Times(a));

    /// <summary>The quotient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real<T> operator /(Real<T> a, Real<T> b) => new(a.Value.Over(b.Value));
}
