namespace DensityGen;

/// <summary>
/// Marks the inverse CDF, an increasing method of one <c>double</c> in (0, 1). It may stand alone or beside a kernel.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class QuantileAttribute : Attribute;
