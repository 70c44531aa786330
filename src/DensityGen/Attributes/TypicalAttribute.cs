namespace DensityGen;

/// <summary>
/// Says where a constructor's parameter usually lies, so that the build can prove tables for the static
/// <c>Sample</c>. It changes the speed and never the law: values outside the range are right too.
/// </summary>
/// <param name="min">The least usual value.</param>
/// <param name="max">The greatest usual value.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class TypicalAttribute(double min, double max) : Attribute
{
    /// <summary>The least usual value.</summary>
    public double Min => min;

    /// <summary>The greatest usual value.</summary>
    public double Max => max;
}
