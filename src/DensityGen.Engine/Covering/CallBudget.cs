using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Covering;

/// <summary>Counts the calls that picture a probed kernel, which may be costly. Draws are not counted.</summary>
internal sealed class CallBudget
{
    private int spent;

    /// <exception cref="DensityException">The budget has run out.</exception>
    public double Call(Func<double, double> function, double x)
    {
        if (spent < Limits.KernelCalls)
        {
            spent++;
            return function(x);
        }
        throw new DensityException(
            Ids.BadMass,
            $"The kernel cannot be read, and {Show.Count(Limits.KernelCalls)} calls did not resolve it; the last was "
            + $"near {Show.Point([x])}. Narrow the support, or declare a kernel that can be read.");
    }
}
