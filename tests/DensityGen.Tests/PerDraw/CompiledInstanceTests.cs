using DensityGen.CompilerServices;
using DensityGen.Engine.Evaluation;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.PerDraw;

/// <summary>An instance runs the generated formula, unless that disagrees with its plan.</summary>
public class CompiledInstanceTests
{
    [Fact]
    public void A_declared_quantile_and_a_closed_form_are_compiled()
    {
        IDistribution<double>[] densities = [new Decay(2), new CauchyByQuantile(1, 2), new Screened(0.02), new WeibullKernel(0.7, 3), new ParetoKernel(3, 2), new Slab(-3, 1, 2)];
        Assert.All(densities, density => Assert.StartsWith("CompiledSampler", SamplerOf(density).GetType().Name));
        Fit.Continuous(densities[3], x => Peer.Weibull.CDF(0.7, 3, x));
    }

    [Fact]
    public void A_formula_that_disagrees_with_the_plan_is_not_used()
    {
        ContinuousDistribution density = Draw.WithQuantile(Kernel(Exp(-X), 0), () => FormulaOf(-Log(1 - X) * (1 + 1e-11)));
        Assert.IsType<FormulaSampler>(density.Sampler);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-3)]
    [InlineData(double.NaN)]
    public void A_compiled_acceptance_test_is_run_and_changes_no_draw_even_if_it_is_wrong(double error)
    {
        Term logKernel = -Pow(X * X - 1, 2);
        var calls = new List<double>();
        ContinuousDistribution compiled = Draw.WithAcceptanceTest(Kernel(Exp(logKernel)), () => new Counted(FormulaOf(logKernel + 7 + error * X), calls));
        Assert.Equal(Kernel(Exp(logKernel)).Sample(new Rng(1), 3_000_000), compiled.Sample(new Rng(1), 3_000_000));
        Assert.InRange(calls.Count, 1_000, 30_000);
    }

    private static Sampler SamplerOf(IDistribution<double> density) => ((ContinuousDistribution)density.Unwrap()).Sampler;

    private static TapeFormula FormulaOf(Term term) => new(Tape.Of(term.Expression));

    private readonly struct Counted(TapeFormula formula, List<double> calls) : IFormula
    {
        public Real<T> At<T>(Real<T> x) where T : struct, IReal<T>
        {
            calls.Add(((Scalar)(object)x.Value).Value);
            return formula.At(x);
        }
    }
}
