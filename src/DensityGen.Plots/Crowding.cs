using DensityGen.Engine.Numerics;

namespace DensityGen.Plots;

/// <summary>How dense the draws are about each place: a histogram, shared out and read off linearly.</summary>
internal sealed class Crowding
{
    // With fewer draws to a bin, the colours would show noise.
    private const int DrawsPerBin = 40, LeastBins = 4, MostBins = 200;

    private readonly double[,] counts;
    private readonly Interval across, up;
    private readonly int bins;

    /// <summary>For points within the two ranges.</summary>
    public Crowding((double X, double Y)[] points, Interval across, Interval up)
    {
        (this.across, this.up) = (across, up);
        bins = Math.Clamp((int)Math.Sqrt(points.Length / DrawsPerBin), LeastBins, MostBins);
        counts = new double[bins + 1, bins + 1];
        foreach (var point in points)
        {
            foreach (var (i, j, weight) in Corners(point)) counts[i, j] += weight;
        }
    }

    public double At((double X, double Y) point) => Corners(point).Sum(at => at.Weight * counts[at.I, at.J]);

    private (int I, int J, double Weight)[] Corners((double X, double Y) point)
    {
        var (i, right) = Bin(point.X, across);
        var (j, above) = Bin(point.Y, up);
        return
        [
            (i, j, (1 - right) * (1 - above)),
            (i + 1, j, right * (1 - above)),
            (i, j + 1, (1 - right) * above),
            (i + 1, j + 1, right * above),
        ];
    }

    private (int Index, double Share) Bin(double value, Interval range)
    {
        double place = (value - range.Lo) / range.Width * bins;
        int index = Math.Clamp((int)place, 0, bins - 1);
        return (index, place - index);
    }
}
