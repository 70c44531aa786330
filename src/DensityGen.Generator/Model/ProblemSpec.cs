using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Generator.Model;

internal sealed record CoordinateSpec(string Name, double Min, double Max);

/// <summary>A declared proposal.</summary>
/// <param name="Name">As messages show it.</param>
/// <param name="Code">The C# that gives it at run time.</param>
internal sealed record ProposalSpec(string Name, string Code)
{
    public double Bound { get; init; } = double.NaN;

    public bool Truncate { get; init; }

    public bool NeedsInstance { get; init; }

    /// <summary>For a built-in proposal: its family, which takes <see cref="Arguments"/>.</summary>
    public string? Family { get; init; }

    public EquatableArray<double> Arguments { get; init; }

    /// <summary>For another density class whose kernel is constant: that kernel.</summary>
    public ProblemSpec? Density { get; init; }
}

/// <summary>
/// All that a plan depends on. It holds no symbol, syntax or location, so equal densities share one plan.
/// </summary>
internal sealed record ProblemSpec(
    EquatableArray<CoordinateSpec> Coordinates,
    bool IsDiscrete,
    Method Method,
    EquatableArray<FormulaSpec> Formulas,
    EquatableArray<ProposalSpec> Proposals)
{
    public bool IsJoint => Coordinates.Count > 1;

    public Interval[] Support => [.. Coordinates.Select(coordinate => new Interval(coordinate.Min, coordinate.Max))];

    public bool HasConstantFormulas => Formulas.All(formula => formula.IsConstant);

    public bool HasConstantProposals =>
        Proposals.All(proposal => proposal.Family is not null || proposal.Density is not null);

    public bool HasInstanceMethod => Formulas.Any(formula => !formula.IsStatic);

    /// <summary>Whether instances can differ, and so cannot share their tables.</summary>
    public bool NeedsInstance => Formulas.Any(formula => !formula.IsStatic && !formula.IsShared)
        || Proposals.Any(proposal => proposal.NeedsInstance)
        || (HasInstanceMethod && Formulas.Any(formula => formula.MayWrapIntoHost));
}
