using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Segments;

/// <summary>
/// On its span a kernel lies above the line from Left to Right, which is not negative, and by no more than Gap.
/// </summary>
internal readonly record struct Band(Interval Span, double Left, double Right, double Gap)
{
    public double SureHeight => Left / 2 + Right / 2;

    public double Floor(double share) => Left + share * (Right - Left);

    /// <summary>The tighter of a range, and of a line with its error.</summary>
    public static Band Of(Interval span, Interval range, double left, double right, double error)
    {
        double least = Math.Max(range.Lo, 0);
        bool slopes = left >= error && right >= error && 2 * error < range.Hi - least;
        return slopes
            ? new(span, left - error, right - error, 2 * error)
            : new(span, least, least, Math.Max(range.Hi - least, 0));
    }
}
