namespace DensityGen.Engine.Basics;

/// <summary>The diagnostic ids, shared by the analyzer and by exceptions at run time.</summary>
internal static class Ids
{
    public const string NotPartial = "DG0001";
    public const string BadDeclaration = "DG0002";
    public const string BadArguments = "DG0003";
    public const string ProposalMissesSupport = "DG0101";
    public const string ProposalExceedsSupport = "DG0102";
    public const string UnboundedRatio = "DG0103";
    public const string BoundTooSmall = "DG0104";
    public const string LowAcceptance = "DG0105";
    public const string InvalidKernel = "DG0106";
    public const string BadMass = "DG0107";
    public const string Unreadable = "DG0108";
    public const string BadInverse = "DG0109";
    public const string MutableState = "DG0110";
    public const string IntegerDivision = "DG0111";
    public const string SlowDraw = "DG0112";
}
