namespace DensityGen.Generator.Model;

/// <summary>
/// The properties by which a diagnostic tells its code fix what to write. The code fixes compile this file too.
/// </summary>
internal static class FixKeys
{
    /// <summary>"Kernel", "Density" or "Signature".</summary>
    public const string Missing = nameof(Missing);

    public const string Family = nameof(Family), Arguments = nameof(Arguments);
    public const string Truncate = nameof(Truncate), Acceptance = nameof(Acceptance);
    public const string CanRemove = nameof(CanRemove), Bound = nameof(Bound), Min = nameof(Min), Max = nameof(Max);
}
