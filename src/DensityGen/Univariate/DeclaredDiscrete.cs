using System.Runtime.CompilerServices;
using DensityGen.Engine.Checking;
using DensityGen.Engine.Integration;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Planning;
using DensityGen.Engine.Problems;

namespace DensityGen;

/// <summary>A kernel over the integers, planned at first use.</summary>
internal sealed class DeclaredDiscrete(Func<Problem> declare) : IDistribution<int>, ITruncatable<int>
{
    // A block accepts at least exp(-2) of its attempts.
    private const int MostAttempts = 2_000;

    private readonly Lazy<DiscreteLaw> law =
        new(() => Fidelity.OrProbed(declare(), problem => DiscretePlanner.LawOf(problem, CancellationToken.None)));
    private StrongBox<(double Mean, double Variance)>? moments;
    private SamplerInfo? info;

    public int Min => Law.Min;

    public int Max => Law.Max;

    public double Mean => (moments ??= new(Law.Moments())).Value.Mean;

    public double Variance => (moments ??= new(Law.Moments())).Value.CheckedVariance();

    public SamplerInfo Info => info ??= new(DiscretePlanner.Plan(Law).Summarize());

    private DiscreteLaw Law => law.Value;

    /// <summary>Null for a part without mass.</summary>
    public static Truncation<int>? Restrict(Problem part, Func<int, double> wholeLogPdf)
    {
        var restricted = new DeclaredDiscrete(() => part);
        try
        {
            DiscreteLaw planned = restricted.Law;
            return new(restricted, () => planned.LogShareOf(wholeLogPdf));
        }
        catch (DensityException refusal) when (refusal.Mass == 0)
        {
            return null;
        }
    }

    public int Sample(Random rng) => Law.Problem.Method == Method.Inversion
        ? Law.Invert(Words.NextOpen(rng))
        : FromEntry(Law, Law.Masses.Alias.Pick(Words.Next(rng)), rng);

    public void Fill(Random rng, Span<int> values)
    {
        DiscreteLaw planned = Law;
        rng = Words.ForFill(rng, values.Length) ?? rng;
        if (planned.Problem.Method == Method.Inversion)
        {
            foreach (ref int value in values) value = planned.Invert(Words.NextOpen(rng));
            return;
        }
        planned.Masses.Alias.Fill(rng, values);
        foreach (ref int value in values) value = FromEntry(planned, value, rng);
    }

    public double Pdf(int x) => Elementary.Exp(LogPdf(x));

    public double LogPdf(int x) => Law.LogPdf(x);

    public double Cdf(int x) => Law.Tail(x, above: false);

    public double Survival(int x) => Law.Tail(x, above: true);

    public int Quantile(double p)
    {
        Arguments.RequireProbability(p);
        return p == 0 ? Min : p == 1 ? Max : Law.Quantile(p);
    }

    public Truncation<int>? Truncate(int min, int max) =>
        Restrict(Law.Problem with { Support = [new(min, max)], Kernel = Law.Problem.Kernel!.Trusted() }, Law.LogPdf);

    private static int FromEntry(DiscreteLaw law, int entry, Random rng) =>
        law.Blocks[entry] is { } block ? FromBlock(law, block, rng) : law.Firsts[entry];

    private static int FromBlock(DiscreteLaw law, Block block, Random rng)
    {
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            ulong count = (ulong)((long)block.Last - block.First + 1);
            int k = block.First + (int)Math.BigMul(Words.NextSide(rng), count, out _);
            double level = block.Bounds.Hi + Elementary.Log(Words.Open(Words.NextSide(rng)));
            if (level <= block.Bounds.Lo || level <= law.LogKernel(k)) return k;
        }
        throw Words.Stuck(MostAttempts);
    }
}
