namespace DensityGen;

/// <summary>A sampler that is one function of the generator, with no loop of its own for many values.</summary>
internal sealed class StepSampler(Func<Random, double> draw) : Sampler
{
    public override double Sample(Random rng) => draw(rng);

    protected override void FillFast(Rng rng, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++) values[i] = draw(rng);
    }
}
