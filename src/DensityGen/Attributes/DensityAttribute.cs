namespace DensityGen;

/// <summary>Marks a partial class or record for which the build generates a sampler.</summary>
/// <example><code>
/// [Density(Min = 0)]
/// partial class Planck
/// {
///     [Kernel] static double Shape(double x) => x * x * x / (Math.Exp(x) - 1);
/// }
/// </code></example>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface, Inherited = false)]
public sealed class DensityAttribute : Attribute
{
    /// <summary>The lower end of the support, included. Where the kernel is 0, the support narrows by itself.</summary>
    public double Min { get; set; } = double.NegativeInfinity;

    /// <summary>The upper end of the support, included.</summary>
    public double Max { get; set; } = double.PositiveInfinity;

    /// <summary>How to draw.</summary>
    public SamplingMethod Method { get; set; }
}
