namespace DensityGen;

/// <summary>How a Monte Carlo estimate is run. Only <see cref="Stream"/> changes its result.</summary>
public sealed class MonteCarloOptions
{
    /// <summary>
    /// How many threads to use; 0 for all cores. With more than one, the functions passed in must be safe to call from
    /// several.
    /// </summary>
    public int Threads { get; init; } = 1;

    /// <summary>
    /// Which stream of the seed to draw from. Give each worker its own, and join their results with
    /// <see cref="Estimate.Merge"/>.
    /// </summary>
    public long Stream { get; init; }

    /// <summary>Receives the share of the draws that is done, which rises to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Ends the run with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}
