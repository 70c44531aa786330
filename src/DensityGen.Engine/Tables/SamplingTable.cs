namespace DensityGen.Engine.Tables;

/// <summary>Everything that a continuous sampler needs in order to draw. Immutable.</summary>
internal abstract class SamplingTable
{
    protected enum Kind
    {
        Boxes,
        Proposal,
        Polynomials,
        Formula,
    }

    /// <summary>Whether the build may write it into the assembly. If not, it is planned at first use.</summary>
    public virtual bool CanBeStored => true;

    public static SamplingTable Read(ref TableReader reader) => (Kind)reader.Array<double>()[0] switch
    {
        Kind.Boxes => BoxTable.ReadBody(ref reader),
        Kind.Proposal => ProposalTable.ReadBody(ref reader),
        Kind.Polynomials => InversionTable.ReadBody(ref reader),
        _ => FormulaTable.ReadBody(ref reader),
    };

    public abstract void Write(TableWriter writer);
}
