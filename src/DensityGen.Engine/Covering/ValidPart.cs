using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>Finds a narrower support to suggest for a kernel that is invalid on its own.</summary>
internal static class ValidPart
{
    // Tunes: a valid point is looked for at powers of two from the witness, up to this exponent, and last at this size.
    private const int Binades = 30;
    private const double FarOut = 1e100;

    // Tunes: an edge is shown as 0, as an integer, or with so many digits, where it lies this near to that.
    private const double NearZero = 1e-100, NearInteger = 1e-9;
    private const int Digits = 12, NearRoundUlps = 256;

    /// <summary>The stretch on one side of a witness on which no fault is found, if there is one.</summary>
    public static Interval? Beside(
        double witness, Interval support, FaultSearch search, CancellationToken cancellation) =>
        Toward(support.Hi, witness, search, cancellation) ?? Toward(support.Lo, witness, search, cancellation);

    private static Interval? Toward(double end, double witness, FaultSearch search, CancellationToken cancellation)
    {
        double sign = end > witness ? 1 : -1;
        if (ValidPoint(witness, sign, Clamp(end, -FarOut, FarOut), search) is not { } good) return null;
        double edge = Tidied(First(witness, good, isFault: false), sign, search.IsOverIntegers);
        var part = Interval.Between(edge, end);
        if (part.Width <= 0) return null;
        if (search.Find([part], cancellation, out _) is not [double next]) return part;

        // Faults lie on both sides, as for 1 - x² on the whole line.
        double other = First(good, next, isFault: true);
        other = search.IsOverIntegers ? sign * Math.Floor(sign * other) : Show.Rounded(other, Digits);
        part = Interval.Between(edge, other);
        bool isBetweenFaults = sign * next > sign * good && part.Width > 0;
        return isBetweenFaults && search.Find([part], cancellation, out _) is null ? part : (Interval?)null;

        double First(double from, double to, bool isFault) =>
            sign * Least(sign * from, sign * to, x => search.IsFaultAt([sign * x]) == isFault);
    }

    private static double? ValidPoint(double witness, double sign, double far, FaultSearch search)
    {
        for (int exponent = -Binades; exponent <= Binades; exponent++)
        {
            double x = witness + sign * PowerOfTwo(exponent);
            if (sign * x < sign * far && !search.IsFaultAt([x])) return x;
        }
        return search.IsFaultAt([far]) ? null : far;
    }

    private static double Tidied(double edge, double sign, bool integers)
    {
        if (integers) return sign * Math.Ceiling(sign * edge - NearInteger);
        if (Math.Abs(edge) < NearZero) return 0;
        double round = Show.Rounded(edge, Digits);
        return AreWithin(edge, round, NearRoundUlps) ? round : edge;
    }
}
