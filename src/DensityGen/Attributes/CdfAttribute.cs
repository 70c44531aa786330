namespace DensityGen;

/// <summary>
/// Marks P(X ≤ x), a method of one <c>double</c> that rises from 0 to 1 on the support. It may stand alone or beside a
/// kernel.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class CdfAttribute : Attribute;
