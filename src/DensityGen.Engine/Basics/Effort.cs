namespace DensityGen.Engine.Basics;

/// <summary>
/// Counts the work of planning several coordinates. The unit is one instruction on intervals, and never a time, so that
/// a plan is the same on every machine.
/// </summary>
/// <param name="limit">At which every search ends.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class Effort(long limit, CancellationToken cancellation)
{
    // Tunes: so many instructions at a point cost as much as one on intervals.
    private const int PointsPerUnit = 3;

    // Tunes: what a pass over a tape costs besides its instructions.
    private const int Overhead = 30;

    public long Spent { get; private set; }

    public long Limit => limit;

    public CancellationToken Cancellation => cancellation;

    public void Spend(long units)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += units;
    }

    public void OnIntervals(int instructions) => Spend(instructions + Overhead);

    public void AtPoint(int instructions) => Spend((instructions + Overhead) / PointsPerUnit);
}
