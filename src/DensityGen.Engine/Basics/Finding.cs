namespace DensityGen.Engine.Basics;

/// <summary>A warning about a proposal. The sampler is right in spite of it.</summary>
/// <param name="Id">The diagnostic id.</param>
/// <param name="Message">The cause, with its numbers. "{0}" stands for the density's name.</param>
/// <param name="Coordinate">Whose proposal it concerns.</param>
/// <param name="ProvenBound">For a declared bound that is too small, one that holds.</param>
internal sealed record Finding(string Id, string Message, int Coordinate = 0, double ProvenBound = double.NaN)
{
    public const string Fallback = "A generated envelope is used instead";

    /// <summary>False where the proposal may well fit, and only the proof fell short.</summary>
    public bool BlamesProposal { get; init; } = true;

    public Finding WithoutFallback() => this with { Message = Message.Replace(". " + Fallback, "") };
}
