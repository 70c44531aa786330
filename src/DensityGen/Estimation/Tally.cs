namespace DensityGen;

internal enum Estimator
{
    Plain,
    Importance,
    SelfNormalized,
}

/// <summary>What an estimate keeps of its draws.</summary>
/// <param name="Count">The number of draws.</param>
/// <param name="Hits">How many had h × weight other than 0.</param>
/// <param name="Terms">Of h × weight, each counted once.</param>
/// <param name="ByWeight">Of h, under the weights.</param>
/// <param name="BySquaredWeight">Of h, under the squared weights.</param>
internal readonly record struct Tally(
    long Count, long Hits, WeightedMoments Terms, WeightedMoments ByWeight, WeightedMoments BySquaredWeight)
{
    public static Tally Empty => new(0, 0, WeightedMoments.Empty, WeightedMoments.Empty, WeightedMoments.Empty);

    /// <summary>
    /// Of the values that the estimate averages. Like the next two, it serves one run and is not stored.
    /// </summary>
    public Commonest Commonest { get; init; }

    /// <summary>
    /// How many of those values there are: a self-normalised estimate leaves out the draws of weight 0.
    /// </summary>
    public long Averaged { get; init; }

    /// <summary>How many draws were rounded onto a pole of the proposal, where their weight cannot be told.</summary>
    public long OnPole { get; init; }

    public Tally Merge(in Tally other) => new()
    {
        Count = Count + other.Count,
        Hits = Hits + other.Hits,
        Terms = Terms.Merge(other.Terms),
        ByWeight = ByWeight.Merge(other.ByWeight),
        BySquaredWeight = BySquaredWeight.Merge(other.BySquaredWeight),
        Commonest = Commonest.Merge(other.Commonest),
        Averaged = Averaged + other.Averaged,
        OnPole = OnPole + other.OnPole,
    };
}
