using DensityGen.Engine.Basics;

namespace DensityGen;

/// <summary>Looks for a part of a target's support that a proposal never reaches. The draws themselves cannot show one.</summary>
internal static class SupportCheck
{
    private const int GridPoints = 256;

    /// <summary>The reason to distrust the estimate, or null.</summary>
    public static string? Missed<T>(IDistribution<T> target, IDistribution<T> proposal)
    {
        Comparer<T> order = Comparer<T>.Default;
        if (order.Compare(target.Min, proposal.Min) < 0 || order.Compare(target.Max, proposal.Max) > 0)
        {
            return Reason(FormattableString.Invariant($"it covers [{proposal.Min}, {proposal.Max}], but the target reaches [{target.Min}, {target.Max}]"));
        }
        return Witness(Enumerable.Range(0, GridPoints).Select(i => target.Quantile((i + 0.37) / GridPoints)), target.LogPdf, proposal);
    }

    public static string? Missed<T>(Func<T, double> logKernel, IDistribution<T> proposal)
    {
        (double from, double to, double min, double max) = (Real(proposal.Quantile(0.001)), Real(proposal.Quantile(0.999)), Real(proposal.Min), Real(proposal.Max));
        double spread = Math.Max(to - from, typeof(T) == typeof(int) ? 1 : 0);
        IEnumerable<double> beyond = Enumerable.Range(-20, 28).SelectMany(n => (double[])[min - spread * Doubles.PowerOfTwo(n), max + spread * Doubles.PowerOfTwo(n)]);
        IEnumerable<double> points = beyond.Concat(Enumerable.Range(0, GridPoints).Select(i => from + spread * (i + 0.37) / GridPoints)).Where(double.IsFinite);
        return Witness(points.Select(x => typeof(T) == typeof(int) ? (T)(object)int.CreateSaturating(Math.Floor(x)) : (T)(object)x), Tried, proposal);

        static double Real(T x) => x switch { double real => real, int whole => whole, _ => throw Arguments.NeitherDoubleNorInt<T>() };

        // A kernel that refuses a point has no mass there.
        double Tried(T x)
        {
            try
            {
                return logKernel(x);
            }
            catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException or ArithmeticException)
            {
                return double.NaN;
            }
        }
    }

    private static string? Witness<T>(IEnumerable<T> points, Func<T, double> logTarget, IDistribution<T> proposal) => points
        .Where(x => proposal.LogPdf(x) == double.NegativeInfinity && double.IsFinite(logTarget(x)))
        .Select(x => Reason(FormattableString.Invariant($"it never draws x = {x}, where the target has mass"))).FirstOrDefault();

    private static string Reason(string evidence) => $"The proposal misses part of the target's support: {evidence}. Use a proposal that covers all of it.";
}
