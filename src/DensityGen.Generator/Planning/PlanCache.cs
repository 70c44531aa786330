using System.Collections.Concurrent;
using DensityGen.Generator.Model;
using DensityGen.Generator.PerDraw;

namespace DensityGen.Generator.Planning;

/// <summary>
/// Lets the generator and the analyzer, which Roslyn keeps apart, plan each density once between them.
/// </summary>
internal static class PlanCache
{
    private static readonly Generations<ProblemSpec, BuildPlan> Builds = new();
    private static readonly Generations<(ProblemSpec, ConstructorSpec), DrawPlan> Draws = new();

    public static BuildPlan Get(ProblemSpec spec, CancellationToken cancellation) =>
        Builds.Get(spec, () => BuildPlanner.Plan(spec, cancellation));

    /// <summary>Null for a class that gets no static <c>Sample</c>.</summary>
    public static DrawPlan? GetDraw(DensitySpec spec, CancellationToken cancellation)
    {
        if (spec.Constructor is not { } constructor) return null;

        // Each draw then throws the instance's error, or is made where an obsolete member may be used.
        string? obstacle = spec.InvalidArguments is not null ? "its declaration is invalid. Correct it"
            : spec.ObsoleteIds.Contains(DensitySpec.ObsoleteId) ? "it uses an obsolete member. Replace that"
            : constructor.Obstacle;
        constructor = constructor with { Obstacle = obstacle };
        return Draws.Get((spec.Problem, constructor), () => DrawPlanner.Plan(spec.Problem, constructor, cancellation));
    }

    /// <summary>
    /// Typing leaves a trail of plans. Those that no one asks for again go with the older generation.
    /// </summary>
    private sealed class Generations<TKey, TPlan> where TKey : notnull where TPlan : class
    {
        private const int GenerationSize = 256;

        private ConcurrentDictionary<TKey, TPlan> recent = new(), older = new();

        public TPlan Get(TKey key, Func<TPlan> make)
        {
            if (recent.TryGetValue(key, out TPlan? plan)) return plan;
            if (!older.TryGetValue(key, out plan)) plan = make();
            if (recent.Count >= GenerationSize) older = Interlocked.Exchange(ref recent, new());
            return recent.GetOrAdd(key, plan);
        }
    }
}
