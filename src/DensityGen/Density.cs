using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen;

/// <summary>
/// Distributions from delegates. A delegate cannot be read, so it is probed, and the result is not proven.
/// </summary>
/// <remarks>
/// Probing can miss a peak that is narrow beside its distance from 0, the ends and the landmarks. A draw that finds the
/// kernel above its envelope throws a <see cref="DensityException"/>. The delegate must be pure, and safe to call from
/// any thread.
/// </remarks>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "ApiDesign", "RS0027", Justification = "The released overloads keep their optional parameters.")]
public static class Density
{
    /// <summary>The distribution whose density is proportional to a function.</summary>
    /// <param name="kernel">Not negative, with a finite integral.</param>
    /// <param name="min">The lower end of the support.</param>
    /// <param name="max">The upper end of the support.</param>
    public static IDistribution<double> FromKernel(
        Func<double, double> kernel, double min = double.NegativeInfinity, double max = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return From(kernel, min, max, [], isLog: false);
    }

    /// <summary>The distribution whose density is proportional to the exponential of a function.</summary>
    /// <param name="logKernel">-∞ where the density is 0.</param>
    /// <param name="min">The lower end of the support.</param>
    /// <param name="max">The upper end of the support.</param>
    public static IDistribution<double> FromLogKernel(
        Func<double, double> logKernel, double min = double.NegativeInfinity, double max = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(logKernel);
        return From(logKernel, min, max, [], isLog: true);
    }

    /// <summary>The distribution whose density is proportional to a function with narrow features.</summary>
    /// <param name="kernel">Not negative, with a finite integral.</param>
    /// <param name="min">The lower end of the support.</param>
    /// <param name="max">The upper end of the support.</param>
    /// <param name="landmarks">Up to 256 places of lines, jumps or poles. Those off the support are ignored.</param>
    public static IDistribution<double> FromKernel(
        Func<double, double> kernel, double min, double max, IEnumerable<double> landmarks)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return From(kernel, min, max, Arguments.Data(landmarks, Limits.Landmarks), isLog: false);
    }

    /// <summary>The same from the logarithm of the function.</summary>
    /// <param name="logKernel">-∞ where the density is 0.</param>
    /// <param name="min">The lower end of the support.</param>
    /// <param name="max">The upper end of the support.</param>
    /// <param name="landmarks">Up to 256 places of lines, jumps or poles. Those off the support are ignored.</param>
    public static IDistribution<double> FromLogKernel(
        Func<double, double> logKernel, double min, double max, IEnumerable<double> landmarks)
    {
        ArgumentNullException.ThrowIfNull(logKernel);
        return From(logKernel, min, max, Arguments.Data(landmarks, Limits.Landmarks), isLog: true);
    }

    private static DeclaredContinuous From(
        Func<double, double> function, double min, double max, double[] landmarks, bool isLog)
    {
        if (!(min < max))
        {
            throw new ArgumentException(
                $"The support {Show.Range(min, max)} is empty: min must be below max.", nameof(min));
        }
        Formula kernel = Formula.Of(function) with { Landmarks = landmarks };
        return new(() => new Problem(new Interval(min, max)) { Kernel = kernel, IsLogKernel = isLog });
    }
}
