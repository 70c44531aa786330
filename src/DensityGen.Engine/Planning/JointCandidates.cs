using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Planning;

/// <summary>Quasi-random draws from independent proposals, over which a planner takes its means.</summary>
/// <param name="hats">The law of each coordinate.</param>
/// <param name="support">Where a candidate can be accepted.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class JointCandidates(KernelLaw[] hats, Interval[] support, CancellationToken cancellation)
{
    public KernelLaw[] Hats => hats;

    public Interval[] Support => support;

    /// <summary>The interquartile range of one coordinate.</summary>
    public double Spread(int axis) => hats[axis].Quantile(0.75) - hats[axis].Quantile(0.25);

    /// <summary>The first so many, placed roughly, which needs no quadrature.</summary>
    public IEnumerable<double[]> Rough(int count) => Enumerable.Range(1, count).Select(
        index => hats.Select((hat, axis) => hat.Cover.Outline.RoughQuantile(QuasiRandom.At(index, axis))).ToArray());

    /// <summary>The first so many, less those outside the support. They share one array.</summary>
    public IEnumerable<double[]> Take(int count)
    {
        double[] x = new double[hats.Length];
        for (int index = 1; index <= count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isInside = true;
            for (int axis = 0; axis < x.Length; axis++)
            {
                x[axis] = hats[axis].Table.At(QuasiRandom.At(index, axis), out _);
                isInside &= support[axis].Contains(x[axis]);
            }
            if (isInside) yield return x;
        }
    }
}
