namespace DensityGen;

/// <summary>Asks for rejection from the proposal that a property or field gives at run time.</summary>
/// <param name="member">
/// Its name, as <c>nameof(Member)</c>. Its type implements <see cref="IDistribution{T}"/> of <c>double</c>.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Parameter, Inherited = false)]
public sealed class ProposalAttribute(string member) : Attribute
{
    /// <summary>The name of the property or field.</summary>
    public string Member => member;

    /// <summary>
    /// A claim that kernel ≤ Bound × proposal pdf. It is checked, and the proven bound is used if it fails.
    /// </summary>
    public double Bound { get; set; } = double.NaN;

    /// <summary>Whether to cut the proposal to the support, so that no draw is wasted outside it.</summary>
    public bool Truncate { get; set; }
}
