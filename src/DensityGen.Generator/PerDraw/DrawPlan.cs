using DensityGen.Engine.Expressions;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.PerDraw;

/// <summary>
/// How a static <c>Sample</c> draws: its checks, then its methods in order. An instance takes the rest.
/// </summary>
/// <param name="Leaves">The parameters of its expressions.</param>
internal sealed record DrawPlan(Leaves Leaves)
{
    /// <summary>Why every draw builds an instance, and the way out.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Why [Typical] has no effect, and the way out.</summary>
    public string? IdleTypical { get; init; }

    /// <summary>Checked first, since the rest may run the loops.</summary>
    public Condition[] LoopLimits { get; init; } = [];

    /// <summary>What every method needs, for its coefficients to be computed in doubles.</summary>
    public Condition[] Preconditions { get; init; } = [];

    public Validity[] Checks { get; init; } = [];

    public Region Region { get; init; } = new(0);

    /// <summary>Up to what size integers can be drawn; NaN for reals.</summary>
    public double Reach { get; init; } = double.NaN;

    public DrawMethod[] Methods { get; init; } = [];

    /// <summary>Whether some hoisted C# may throw, though the kernel never reaches it.</summary>
    public bool MayThrow => Leaves.Hosts.Any(host => host.Condition is not null);

    /// <summary>For a kernel whose ends were found by a guess at a sign: the plan for the other sign.</summary>
    public DrawPlan? Next { get; init; }

    public bool IsOneFormula => this is { Checks: [], Methods: [(ByFormula or FromStandardForm) and { When: [] }] }
        && !Leaves.Loops.Any() && !MayThrow;

    /// <summary>
    /// The plans that are tried in turn. A first method that is a formula stands alone under one guard, and so is small
    /// enough to be inlined where it is called.
    /// </summary>
    public IEnumerable<DrawPlan> Chain()
    {
        IEnumerable<DrawPlan> later = Next?.Chain() ?? [];
        if (Methods is not [var first, ..] || Checks.Any(check => check.Shortcut is null)) return later.Prepend(this);
        IEnumerable<Condition> guard = Preconditions.Concat(Checks.SelectMany(check => check.Shortcut!));
        DrawPlan alone = this with
        {
            Preconditions = Conditions.Merge([.. guard, .. first.When]),
            Checks = [],
            Methods = [first with { When = [] }],
        };
        if (!alone.IsOneFormula) return later.Prepend(this);

        // Intervals may pass parameters that a shortcut does not, and the formula serves those too.
        DrawMethod[] others = Checks.Any(check => check.Formula is not null) ? Methods : [.. Methods.Skip(1)];
        return (others is [] ? later : later.Prepend(this with { Methods = others })).Prepend(alone);
    }
}

/// <summary>Something that an instance would refuse, and how a draw rules it out.</summary>
/// <param name="Shortcut">Conditions that are enough, if the build found some.</param>
/// <param name="Formula">What intervals look at otherwise; null if the shortcut is needed as well as enough.</param>
/// <param name="Domain">Where that must be free of faults; null for a quantile, which must rise.</param>
internal sealed record Validity(Condition[]? Shortcut, Expr? Formula, Region? Domain);

/// <summary>One way to draw.</summary>
/// <param name="Description">Completes "Draws one value …".</param>
internal abstract record DrawMethod(string Description)
{
    /// <summary>The conditions under which it was proven.</summary>
    public Condition[] When { get; init; } = [];
}

/// <summary>Named as the library's class, or as its own source for a uniform.</summary>
internal enum Variate
{
    Uniform,
    Exponential,
    Gumbel,
    Normal,
    Gamma,
    Beta,
}

/// <summary>A function of one draw from a built-in family, which stands where x would.</summary>
internal sealed record ByFormula(string Description, Expr Formula, Variate Variate, params Expr[] Arguments)
    : DrawMethod(Description);

internal sealed record FromTruncatedNormal(Expr Mean, Expr Deviation) : DrawMethod("from a truncated normal law");

internal sealed record FromStandardForm(Expr Location, Expr Scale, byte[] Tables)
    : DrawMethod("from the tables of a constant kernel, moved and scaled");

/// <summary>The second parameter is 0 where only one is typical.</summary>
internal sealed record FromTypicalCells(string Description, Expr LogKernel, Expr First, Expr Second, byte[] Tables)
    : DrawMethod(Description);

internal sealed record UnderTangents(Expr LogKernel, bool IsInLogOfX)
    : DrawMethod($"under two tangents of the log kernel, which is concave in {(IsInLogOfX ? "log x" : "x")}");

internal sealed record BySplitting(Expr LogKernel, Expr[] Poles)
    : DrawMethod("under bounds from intervals, splitting each piece that rejects");
