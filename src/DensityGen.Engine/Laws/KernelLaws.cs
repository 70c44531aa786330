using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Laws;

/// <summary>Chooses between the two laws of a kernel: piece by piece, or under one cover.</summary>
internal static class KernelLaws
{
    public static Law Of(Problem problem, CancellationToken cancellation)
    {
        try
        {
            if (KernelSegments.Suits(problem)) return PiecewiseLaw.Of(problem, cancellation);
        }
        catch (DensityException refusal) when (refusal.BlamesMethod)
        {
            // A cover needs no knots, and may yet succeed.
        }
        return new KernelLaw(problem, cancellation);
    }
}
