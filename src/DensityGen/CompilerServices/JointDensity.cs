using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
        return (JointSampler.Of(plan.Table), plan.Summarize);
    });

    /// <summary>The method in use, and its figures.</summary>
    public SamplerInfo Info => info ??= new(planned.Value.Summarize());

    /// <summary>Draws one point, which has an element for each coordinate.</summary>
    public void Sample(Random rng, Span<double> point) => planned.Value.Sampler.Sample(rng, point);

    /// <summary>Draws into every element.</summary>
    /// <typeparam name="TPoint">A tuple with a double for each coordinate.</typeparam>
    public void Fill<TPoint>(Random rng, Span<TPoint> points) where TPoint : unmanaged
    {
        JointSampler sampler = planned.Value.Sampler;
        int size = sampler.Dimension * sizeof(double);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Unsafe.SizeOf<TPoint>(), size, nameof(points));

        // A span of doubles may be too long for an int where the span of points is not.
        int most = int.MaxValue / sampler.Dimension;
        for (; points.Length > most; points = points[most..])
        {
            sampler.Fill(rng, MemoryMarshal.Cast<TPoint, double>(points[..most]));
        }
        sampler.Fill(rng, MemoryMarshal.Cast<TPoint, double>(points));
    }
}
