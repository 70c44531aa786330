using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Checking;

/// <summary>A point at which one of the user's methods must give a value in a range, or it was misread.</summary>
/// <param name="method">Its place among the kernel, the CDF and the quantile that are declared.</param>
/// <param name="x">Its argument.</param>
/// <param name="least">The least value that agrees with the plan.</param>
/// <param name="most">The greatest.</param>
internal readonly struct Checkpoint(long method, double x, double least, double most)
{
    public readonly long Method = method;
    public readonly double X = x, Least = least, Most = most;

    /// <summary>A method that throws there disagrees too; probing then shows the user their own exception.</summary>
    public static double Call(PointFunction method, ReadOnlySpan<double> point)
    {
        try
        {
            return method(point);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return double.NaN;
        }
    }

    public static bool AllHold(Checkpoint[] checkpoints, PointFunction[] methods)
    {
        foreach (Checkpoint checkpoint in checkpoints)
        {
            double value = Call(methods[checkpoint.Method], [checkpoint.X]);
            if (!(value >= checkpoint.Least && value <= checkpoint.Most)) return false;
        }
        return true;
    }
}
