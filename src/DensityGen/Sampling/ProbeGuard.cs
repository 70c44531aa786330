using DensityGen.Engine;

namespace DensityGen;

/// <summary>Watches a kernel that was only probed. Once it is caught above its envelope, every later draw fails too.</summary>
internal sealed class ProbeGuard
{
    private volatile DensityException? fault;

    public void ThrowIfBroken()
    {
        if (fault is { } known) throw new DensityException(known.Id, known.Reason);
    }

    /// <summary>Returns the value if it is a number under the envelope.</summary>
    public double Check(double logValue, double logEnvelope, ReadOnlySpan<double> x)
    {
        if (logValue <= logEnvelope) return logValue;
        throw fault = double.IsNaN(logValue) ? FaultSearch.Refusal(x.ToArray(), "negative or NaN") : new DensityException(
            Ids.Unreadable,
            $"The kernel is {Show.FromLog(logValue - logEnvelope)} times its envelope at {Show.Point(x.ToArray())}: probing missed a peak, so earlier draws were biased. Narrow the support around the mass, or declare a kernel that can be read.");
    }
}
