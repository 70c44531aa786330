namespace DensityGen.Tests.Continuous;

public class HardKernelTests
{
    public static TheoryData<string> Names => [.. HardKernels.All.Keys];

    [Theory, MemberData(nameof(Names))]
    public void A_generated_envelope_draws_it(string name)
    {
        var (kernel, min, max, cdf) = HardKernels.All[name];
        ContinuousDistribution d = Terms.Kernel(kernel, min, max, SamplingMethod.Rejection);
        Fit.Continuous(d, cdf);
        Assert.True(d.Info.IsProven);
        Assert.InRange(d.Info.AcceptanceRate, 0.9, 1);
    }

    [Theory, MemberData(nameof(Names))]
    public void Inversion_is_monotone_and_has_a_small_error_in_u(string name)
    {
        var (kernel, min, max, cdf) = HardKernels.All[name];
        ContinuousDistribution d = Terms.Kernel(kernel, min, max, SamplingMethod.Inversion);
        var uniforms = new Rng(5);
        var pairs = d.Sample(new Rng(5), 5_000).Select(x => (U: uniforms.NextDouble(), X: x)).OrderBy(pair => pair.U).ToList();

        // Math.NET's incomplete beta function is itself no better than this for large parameters.
        double tolerance = name == "beta, underflows" ? 5e-12 : 1e-12;
        Assert.All(pairs, pair => Assert.InRange(pair.U, cdf(Engine.Basics.Doubles.Step(pair.X, -4)) - tolerance, cdf(Math.Min(Engine.Basics.Doubles.Step(pair.X, 4), d.Max)) + tolerance));
        Assert.Equal(pairs.Select(pair => pair.X).Order(), pairs.Select(pair => pair.X));
    }

    [Theory, MemberData(nameof(Names))]
    public void Its_distribution_functions_agree_with_the_closed_form(string name)
    {
        var (kernel, min, max, cdf) = HardKernels.All[name];
        ContinuousDistribution d = Terms.Kernel(kernel, min, max);
        foreach (double p in (double[])[1e-6, 0.013, 0.21, 0.47, 0.77, 0.995, 1 - 1e-6])
        {
            double x = d.Quantile(p);
            Assert.Equal(cdf(x), d.Cdf(x), 1e-11);
            Assert.Equal(1 - cdf(x), d.Survival(x), 1e-11);
            Assert.Equal(p, d.Cdf(x), 1e-11 + 4 * d.Pdf(x) * (Math.BitIncrement(x) - x));
        }
    }
}
