using static DensityGen.Benchmarks.ChangingKernels;
using static DensityGen.Benchmarks.Table;

namespace DensityGen.Benchmarks;

/// <summary>The static Sample beside samplers written by hand, with parameters that change at every draw.</summary>
internal static class ChangingSpeed
{
    // An instance takes so long that a few of them are enough.
    private const int Instances = 32;

    private static readonly Rng Rng = new(1);

    private static readonly double[] Rates = InRatio(0.1, 10), Screenings = InRatio(1e-4, 1), Concentrations = InRatio(0.05, 100);
    private static readonly double[] Distances = Evenly(-2, 4), Counts = [.. Evenly(0, 30).Select(count => Math.Floor(count))];
    private static readonly double[] Depths = InRatio(0.5, 8), Tilts = Evenly(-1, 1);

    /// <summary>Each loop is written out, since a delegate for each draw would add the same time to both sides.</summary>
    public static IEnumerable<Table> Measure()
    {
        var table = new Table("changing", "Kernel", "Parameter", "Peer", "Peer's time", "DensityGen");
        var decay = new Decay(2);
        Add("A declared quantile", "rate 0.1 to 10", "the formula",
            x => { for (int i = 0; i < x.Length; i++) x[i] = ByHand.Decay(Rng, Rates[i]); },
            x => { for (int i = 0; i < x.Length; i++) x[i] = Decay.Sample(Rng, Rates[i]); });
        Add("The same, from an instance", "fixed", "the formula",
            x => { for (int i = 0; i < x.Length; i++) x[i] = ByHand.Decay(Rng, Rates[0]); },
            x => { for (int i = 0; i < x.Length; i++) x[i] = decay.Sample(Rng); });
        Add("A closed form, 1 / (x + a)²", "a 0.0001 to 1", "the formula",
            x => { for (int i = 0; i < x.Length; i++) x[i] = ByHand.Screened(Rng, Screenings[i]); },
            x => { for (int i = 0; i < x.Length; i++) x[i] = Screened.Sample(Rng, Screenings[i]); });
        Add("Von Mises, with `[Typical]`", "concentration 0.05 to 100", "Best and Fisher",
            x => { for (int i = 0; i < x.Length; i++) x[i] = ByHand.VonMises(Rng, Concentrations[i]); },
            x => { for (int i = 0; i < x.Length; i++) x[i] = Wind.Sample(Rng, Concentrations[i]); });
        Add("A truncated normal", "bound -2 to 4", "Robert",
            x => { for (int i = 0; i < x.Length; i++) x[i] = ByHand.NormalTail(Rng, Distances[i]); },
            x => { for (int i = 0; i < x.Length; i++) x[i] = Tail.Sample(Rng, Distances[i]); });
        Add("`count * x - Math.Exp(x) - x * x / 2`", "count 0 to 29", "Newton and tangents",
            x => { for (int i = 0; i < x.Length; i++) x[i] = ByHand.LogRate(Rng, Counts[i]); },
            x => { for (int i = 0; i < x.Length; i++) x[i] = LogRate.Sample(Rng, Counts[i]); });

        double instance = Timing.Of(() => { for (int i = 0; i < Instances; i++) new Well(Depths[i], Tilts[i]).Sample(Rng); }).Nanoseconds / Instances;
        double split = Timing.PerValue<double>(x => { for (int i = 0; i < x.Length; i++) x[i] = Well.Sample(Rng, Depths[i], Tilts[i]); });
        return [table.Add("A tilted double well", "depth 0.5 to 8, tilt ±1", "a new instance", Figure(instance), Beside(split, instance))];

        void Add(string kernel, string parameter, string peer, Action<double[]> byHand, Action<double[]> generated)
        {
            double time = Timing.PerValue(byHand);
            table.Add(kernel, parameter, peer, Figure(time), Beside(Timing.PerValue(generated), time));
        }
    }

    private static double[] Evenly(double min, double max) => [.. Enumerable.Range(0, Kernel.ValuesPerCall).Select(_ => min + (max - min) * Rng.NextDouble())];

    private static double[] InRatio(double min, double max) => Array.ConvertAll(Evenly(Math.Log(min), Math.Log(max)), Math.Exp);
}
