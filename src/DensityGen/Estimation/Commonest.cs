namespace DensityGen;

/// <summary>
/// The value that most draws gave, and how many gave it. The count is exact while few draws differ from it, which is
/// when it matters, and too low otherwise.
/// </summary>
internal readonly record struct Commonest(double Value, long Count)
{
    /// <summary>
    /// With fewer draws than this apart from the commonest value, their share is too unsure for a normal interval.
    /// </summary>
    public const int FewOthers = 30;

    public static Commonest Of(ReadOnlySpan<double> values)
    {
        // If few differ, the commonest has the majority among this many, which one pass of voting finds (Boyer and
        // Moore).
        double leader = 0;
        int lead = 0;
        foreach (double value in values[..Math.Min(values.Length, 2 * FewOthers)])
        {
            if (lead == 0) leader = value;
            lead += value == leader ? 1 : -1;
        }
        return new(leader, lead == 0 ? 0 : values.Count(leader));
    }

    public Commonest Merge(Commonest other) =>
        Value == other.Value ? new(Value, Count + other.Count) : Count >= other.Count ? this : other;
}
