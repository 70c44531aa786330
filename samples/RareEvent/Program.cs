// P(Z > 4) for a standard normal Z. Plain draws seldom get there; a proposal centred on 4 does half of the time.
using DensityGen;
using DensityGen.Distributions;

const long Draws = 20_000_000;
var z = new Normal(0, 1);

Estimate plain = MonteCarlo.Expect(z, IsBeyond, Draws, seed: 1, new() { Threads = 0, Progress = new ProgressBar("plain") });
Estimate aimed = MonteCarlo.Importance(z, new Normal(4, 1), IsBeyond, Draws, seed: 1, new() { Threads = 0, Progress = new ProgressBar("importance") });

Console.WriteLine($"\n{"",-16}{"plain",12}{"importance",12}{"exact",12}");
Console.WriteLine($"{"P(Z > 4)",-16}{plain.Value,12:0.0000e0}{aimed.Value,12:0.0000e0}{z.Survival(4),12:0.0000e0}");
Console.WriteLine($"{"standard error",-16}{plain.StandardError,12:0.0e0}{aimed.StandardError,12:0.0e0}");
Console.WriteLine($"\nPlain sampling needs {Math.Pow(plain.StandardError / aimed.StandardError, 2):N0} times as many draws for the same error.");

static double IsBeyond(double x) => x > 4 ? 1 : 0;

internal sealed class ProgressBar(string label) : IProgress<double>
{
    private const int Width = 40;

    public void Report(double value)
    {
        // A log file gets the last state only.
        if (Console.IsOutputRedirected && value < 1) return;
        Console.Write($"\r{label,-16}[{new string('#', (int)(value * Width)),-Width}] {100 * value,3:F0}%{(value < 1 ? "" : "\n")}");
    }
}
