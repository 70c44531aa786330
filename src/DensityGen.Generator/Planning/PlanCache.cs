using System.Collections.Concurrent;
using DensityGen.Generator.Model;

namespace DensityGen.Generator.Planning;

/// <summary>
/// Lets the generator and the analyzer, which Roslyn keeps apart, plan each density once between them.
/// </summary>
internal static class PlanCache
{
    private const int GenerationSize = 256;

    // Typing leaves a trail of plans. Those that no one asks for again are dropped with the older generation.
    private static ConcurrentDictionary<ProblemSpec, BuildPlan> recent = new(), older = new();

    public static BuildPlan Get(ProblemSpec spec, CancellationToken cancellation)
    {
        if (recent.TryGetValue(spec, out BuildPlan? plan)) return plan;
        if (!older.TryGetValue(spec, out plan)) plan = BuildPlanner.Plan(spec, cancellation);
        if (recent.Count >= GenerationSize) older = Interlocked.Exchange(ref recent, new());
        return recent.GetOrAdd(spec, plan);
    }
}
