namespace DensityGen;

/// <summary>
/// Marks the logarithm of the density up to a constant, with the signature of a
/// <see cref="KernelAttribute">kernel</see>.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class LogKernelAttribute : Attribute;
