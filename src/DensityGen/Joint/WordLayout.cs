using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>
/// The words of one attempt: one for each coordinate, one to choose each tile, one to judge and one to choose the part.
/// Every attempt takes as many, so that a block of them can be taken at once.
/// </summary>
internal readonly struct WordLayout
{
    /// <summary>Of eight coordinates, in four tiled pairs.</summary>
    public const int MostWords = 14;

    public readonly int FirstTile, Judge, Part, Count;

    public WordLayout(JointEnvelope envelope)
    {
        FirstTile = envelope.Support.Length;
        Judge = FirstTile + envelope.Parts.Max(part => part.Tilings.Length);
        Part = Judge + (envelope.Parts.Any(part => part.Test is not null) ? 1 : 0);
        Count = Part + (envelope.Parts.Length > 1 ? 1 : 0);
    }
}
