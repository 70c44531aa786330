namespace DensityGen.Generator.Emitting;

/// <summary>What a formula's struct is for.</summary>
/// <param name="Name">The name that it would like.</param>
/// <param name="Summary">Its documentation.</param>
/// <param name="Variable">The name of its argument.</param>
internal sealed record Purpose(string Name, string Summary, string Variable = "x")
{
    private const string Test = ", less a constant. A draw is accepted where it reaches a random level.";

    public static Purpose Quantile { get; } = new("GeneratedQuantile", "The quantile function.", "u");

    public static Purpose LogKernel { get; } = new("GeneratedLogKernel", $"The log kernel{Test}");

    public static Purpose LogRatio { get; } = new("GeneratedLogRatio", $"The log of kernel over proposal{Test}");

    public static Purpose LogKernelOfLog { get; } =
        new("GeneratedLogKernelOfLog", $"The log kernel of y = log x{Test}", "y");

    public static Purpose Faults { get; } = new("GeneratedFaults", "Positive where the density has no valid value.");
}
