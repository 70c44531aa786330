using System.ComponentModel;

namespace DensityGen.CompilerServices;

/// <summary>
/// For generated code: gives the distribution behind a density class, so that it can be truncated or proposed exactly.
/// </summary>
/// <typeparam name="T"><c>double</c> or <c>int</c>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGenerated<T> : IDistribution<T>
{
    /// <summary>The distribution that does the work.</summary>
    IDistribution<T> Implementation { get; }
}

internal static class Generated
{
    public static IDistribution<T> Unwrap<T>(this IDistribution<T> distribution) =>
        (distribution as IGenerated<T>)?.Implementation ?? distribution;
}
