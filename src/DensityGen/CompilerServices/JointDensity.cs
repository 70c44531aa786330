using System.ComponentModel;
using DensityGen.Engine.Checking;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;

namespace DensityGen.CompilerServices;

/// <summary>For generated code: a density of several coordinates.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JointDensity
{
    private readonly Lazy<(JointSampler Sampler, Func<Summary> Summarize)> planned;
    private SamplerInfo? info;

    internal JointDensity(Func<Problem> declare) => planned = new(() =>
    {
        Plan<JointTable> plan =
            Fidelity.OrProbed(declare(), problem => JointPlanner.Plan(problem, CancellationToken.None));
        return (new JointSampler(plan.Table), plan.Summarize);
    });

    /// <summary>The method in use, and its figures.</summary>
    public SamplerInfo Info => info ??= new(planned.Value.Summarize());

    /// <summary>Draws one point, which has an element for each coordinate.</summary>
    public void Sample(Random rng, Span<double> point) => planned.Value.Sampler.Sample(rng, point);
}
