namespace DensityGen.Generator.Model;

/// <summary>A density class as it was read: the input of planning and emitting.</summary>
/// <param name="Class">Where the code goes.</param>
/// <param name="Problem">What it samples.</param>
/// <param name="InvalidArguments">Why the support or a proposal is refused, if it is. The members then throw.</param>
/// <param name="ObsoleteIds">The warnings that the user's own members would raise in generated code.</param>
internal sealed record DensitySpec(
    ClassSpec Class, ProblemSpec Problem, string? InvalidArguments, EquatableArray<string> ObsoleteIds)
{
    /// <summary>Set for a class that gets a static <c>Sample</c>.</summary>
    public ConstructorSpec? Constructor { get; init; }

    /// <summary>Set for a family of the library: what a user's build needs to fit it as a proposal.</summary>
    public string? Record { get; init; }

    /// <summary>The attribute that holds <see cref="Record"/>. Only the library has it.</summary>
    public const string RecordAttribute = "DensityGen.RecordedAttribute";

    /// <summary>The warning for using a member marked [Obsolete] with no message.</summary>
    public const string ObsoleteId = "CS0612";
}
