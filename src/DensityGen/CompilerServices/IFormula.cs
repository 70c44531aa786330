using System.ComponentModel;

namespace DensityGen.CompilerServices;

/// <summary>
/// For generated code: a function that is written once, and compiled for points, vectors, derivatives and intervals.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFormula
{
    /// <summary>Its value.</summary>
    /// <typeparam name="T">The kind of number.</typeparam>
    Real<T> At<T>(Real<T> x) where T : struct, IReal<T>;
}
