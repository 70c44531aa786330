namespace DensityGen;

/// <summary>
/// The generator puts this on the library's own density classes, so that a user's build can fit one as a proposal.
/// </summary>
/// <param name="text">The kernel, and the rules on its parameters.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class RecordedAttribute(string text) : Attribute
{
    public string Text => text;
}
