namespace DensityGen;

/// <summary>
/// Gives the support of one coordinate of a kernel, in place of the density's <c>Min</c> and <c>Max</c>.
/// </summary>
/// <param name="min">The lower end, included.</param>
/// <param name="max">The upper end, included.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class BoundsAttribute(double min, double max) : Attribute
{
    /// <summary>The lower end, included.</summary>
    public double Min => min;

    /// <summary>The upper end, included.</summary>
    public double Max => max;
}
