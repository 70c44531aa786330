namespace DensityGen.Engine.Numerics;

internal static class Bisection
{
    /// <summary>
    /// The first index below <paramref name="count"/> at which a monotone condition holds. The last is taken to,
    /// untried.
    /// </summary>
    public static int First(int count, Func<int, bool> holds)
    {
        int low = 0, high = count - 1;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (holds(middle)) high = middle;
            else low = middle + 1;
        }
        return low;
    }

    /// <summary>How many numbers of a list in increasing order are at most the key.</summary>
    public static int CountUpTo(double[] sorted, double key)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (sorted[middle] > key) high = middle;
            else low = middle + 1;
        }
        return low;
    }
}
