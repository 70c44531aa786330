namespace DensityGen;

/// <summary>Asks for rejection from a proposal. The build finds and proves the bound.</summary>
/// <typeparam name="T">A built-in distribution or another <see cref="DensityAttribute">density</see> class.</typeparam>
/// <param name="arguments">The arguments of its constructor.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Parameter, Inherited = false)]
public sealed class ProposalAttribute<T>(params double[] arguments) : Attribute
{
    /// <summary>The arguments of the proposal's constructor.</summary>
    public IReadOnlyList<double> Arguments => arguments;

    /// <inheritdoc cref="ProposalAttribute.Bound"/>
    public double Bound { get; set; } = double.NaN;

    /// <inheritdoc cref="ProposalAttribute.Truncate"/>
    public bool Truncate { get; set; }
}
