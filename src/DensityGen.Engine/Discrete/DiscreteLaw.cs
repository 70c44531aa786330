using static DensityGen.Engine.Doubles;

namespace DensityGen.Engine;

/// <summary>The distribution functions of a kernel over the integers. Immutable.</summary>
internal sealed class DiscreteLaw
{
    private readonly Tape? tape;

    public DiscreteLaw(Problem problem, CancellationToken cancellation)
    {
        Problem = problem;
        problem.CheckKernel(cancellation);
        var search = new MassSearch(cancellation);
        Expr? logKernel = problem.LogExpression();
        tape = logKernel is null ? null : Tape.Of(logKernel);
        List<Entry> entries = logKernel is null ? search.Probe(problem.LogProbe(), problem.Support[0]) : search.Prove(logKernel, problem.Support[0]);
        double heaviest = entries.Max(entry => entry.LogMass);
        Firsts = [.. entries.Select(entry => entry.First)];
        Blocks = [.. entries.Select(entry => entry.Block)];
        Masses = new MassTable([.. entries.Select(entry => Elementary.Exp(entry.LogMass - heaviest))]);
        LogNormalizer = heaviest + Elementary.Log(Masses.Total);
        (Min, Max) = (End(Firsts[0], problem.Support[0].Lo), End(Blocks[Blocks.Length - 1]?.Last ?? Firsts[Firsts.Length - 1], problem.Support[0].Hi));
    }

    public Problem Problem { get; }

    /// <summary>For each entry, its integer or the first of its block.</summary>
    public int[] Firsts { get; }

    public Block?[] Blocks { get; }

    public MassTable Masses { get; }

    public int Min { get; }

    public int Max { get; }

    public double LogNormalizer { get; }

    public Summary Summary => Problem.Method == Method.Inversion
        ? Summary.OfInversion(tape is not null, LogNormalizer)
        : Summary.OfEnvelope(tape is not null, 1 / Enumerable.Range(0, Blocks.Length).Sum(Attempts), LogNormalizer);

    public string Strategy => Problem.Method == Method.Inversion ? "by inverting the CDF with a guide table" : "in constant time from an alias table";

    public double LogKernel(int k) => tape?.At(k) ?? Problem.LogProbe()([k]);

    public double LogPdf(int k) => k < Min || k > Max || (LogKernel(k) is var value && double.IsNaN(value)) ? -Infinity : value - LogNormalizer;

    public double Tail(int k, bool above)
    {
        int at = Array.BinarySearch(Firsts, k);
        if (at < 0 && (at = ~at - 1) < 0) return above ? 1 : 0;
        double share = Blocks[at]?.ShareUpTo(k) ?? 1;
        if (above) return Math.Min(1, Masses.After(at) + Masses.Masses[at] * (1 - share));
        return share == 1 ? Masses.Before(at + 1) : Math.Min(Masses.Before(at) + Masses.Masses[at] * share, Masses.Before(at + 1));
    }

    public int Quantile(double p)
    {
        int at = Masses.Find(p), low = Firsts[at], high = Blocks[at]?.Last ?? low;
        while (low < high)
        {
            int middle = (int)(((long)low + high) >> 1);
            if (Masses.Before(at) + Masses.Masses[at] * Blocks[at]!.ShareUpTo(middle) >= p) high = middle;
            else low = middle + 1;
        }
        return low;
    }

    public (double Mean, double Variance) Moments() => Pooling.Moments(Masses.Masses, i => Blocks[i]?.Moments() ?? (Firsts[i], 0));

    private double Attempts(int i) =>
        Masses.Masses[i] * (Blocks[i] is { } block ? ((double)block.Last - block.First + 1) * Elementary.Exp(block.Bounds.Hi - block.LogMass) : 1);

    /// <summary>The last entry if the kernel is 0 just beyond it; otherwise the entries only stopped where the mass was negligible.</summary>
    private int End(int listed, double declared)
    {
        int end = (int)Clamp(declared, int.MinValue, int.MaxValue);
        return end == listed || (tape is not null && tape.At(listed + Math.Sign((double)end - listed)) == -Infinity && tape.At(end) == -Infinity) ? listed : end;
    }
}
