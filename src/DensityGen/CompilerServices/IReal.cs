using System.ComponentModel;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.CompilerServices;

/// <summary>
/// For generated code: a kind of number that a <see cref="Real{T}"/> can hold. Only the library has any.
/// </summary>
/// <typeparam name="T">The kind itself.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IReal<T> where T : struct, IReal<T>
{
    /// <summary>Ignores its receiver.</summary>
    internal T Constant(double value);

    internal T Negated();

    internal T Plus(T other);

    internal T Plus(double constant);

    /// <summary>The constant less this.</summary>
    internal T TakenFrom(double constant);

    internal T Times(T other);

    internal T Times(double constant);

    internal T Over(T divisor);

    internal T Power(double exponent);

    internal T Exp();

    internal T Log();

    /// <summary>Any other primitive of one argument.</summary>
    internal T Apply(Op op);

    internal T LogAddExp(T other);

    /// <summary>log Γ(this + step) - log Γ(this).</summary>
    internal T LogGammaRatio(double step);

    internal T IfPositive(T then, T otherwise, Choice choice);

    internal T FloorOfQuotient(T divisor);

    internal T AsRounded(Rounded operation, T other);
}
