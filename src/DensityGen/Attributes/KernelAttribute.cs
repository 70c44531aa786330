namespace DensityGen;

/// <summary>
/// Marks the density up to a constant: a method of one <c>double</c>, one <c>int</c>, or two to eight <c>double</c>s.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class KernelAttribute : Attribute;
