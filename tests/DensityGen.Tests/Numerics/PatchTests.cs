using DensityGen.CompilerServices;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using DensityGen.Tests.Continuous;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Numerics;

public class PatchTests
{
    [Fact]
    public void A_patch_of_a_random_expression_keeps_its_error_and_its_bounds()
    {
        var rng = new Random(1);
        int fitted = 0;
        for (int i = 0; i < 4_000; i++)
        {
            RandomKernel formula = RandomKernel.Any(rng, depth: 3);
            double lo = 8 * rng.NextDouble() - 4, width = Math.Pow(10, 1 - 3 * rng.NextDouble());
            if (Patch.Fit(new(Tape.Of(formula.Term.Expression)), 0, lo, lo + width) is not { } patch) continue;
            fitted++;
            Cell cell = patch.Bound(lo + width / 8, lo + width / 2);
            foreach (double x in Enumerable.Range(0, 25).Select(step => cell.Lo + step * (cell.Hi - cell.Lo) / 24).Where(x => double.IsFinite(formula.At(x))))
            {
                double value = formula.At(x), rounding = 1e-11 * (1 + Math.Abs(value));
                Assert.True(Math.Abs(patch.At(x) - value) <= patch.Error + rounding, $"{formula.Text} is {value} at {x}, and its patch {patch.At(x)}.");
                Assert.InRange(value - cell.Rise(x), cell.Lower - rounding, cell.Upper + rounding);
            }
        }
        Assert.InRange(fitted, 1_000, 3_900);
    }

    [Fact]
    public void No_patch_is_laid_over_a_needle_between_its_nodes() => Assert.Null(Patch.Fit(new(Tape.Of((X + 1e-9 * Bell(0.31, 1e-6)).Expression)), 0, 0, 1));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_logistic_likelihood_is_drawn_through_patches(bool isProposed)
    {
        // With y all but equal, the posterior of the logistic of x is Beta(120, 180).
        Term logKernel = 120 * X - Term.Sum(300, i => Log(1 + Exp(X + 1e-9 * i)));
        Declaration declared = new Declaration().On(-Infinity, Infinity).LogKernel(logKernel);
        var d = (DeclaredContinuous)Declaration.Continuous(() => isProposed ? declared.Propose("hat", new Cauchy(-0.4, 0.1)) : declared);
        Fit.Continuous(d, x => Peer.Beta.CDF(120, 180, PeerSpecial.Logistic(x)));
        Assert.Equal((true, isProposed), (d.Info.IsProven, d.Info.UsesDeclaredProposal));
    }

    [Fact]
    public void The_quick_functions_keep_their_margins()
    {
        var nearby = default(NearbyExp);
        for (double x = -700; x < 700; x += 0.0071)
        {
            Assert.InRange(nearby.Above(x) / Math.Exp(x), 1, 1 + 2e-7);
            Assert.InRange(nearby.Above(x - 0.08) / Math.Exp(x - 0.08), 1, 1 + 2e-7);
            Assert.Equal(x, Elementary.RoughLog(Math.Exp(x)), Elementary.RoughLogError);
        }
    }
}
