using DensityGen.Engine.Problems;

namespace DensityGen;

/// <summary>A distribution whose density the engine can bound, so that it stays proven as a proposal.</summary>
internal interface IHasKernel
{
    /// <summary>Null where there is none but LogPdf.</summary>
    Problem? Kernel { get; }

    /// <summary>The log of the integral of <see cref="Kernel"/>.</summary>
    double LogKernelMass { get; }
}
