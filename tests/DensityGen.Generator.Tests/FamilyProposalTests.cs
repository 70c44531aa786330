using System.Reflection;
using DensityGen.Distributions;

namespace DensityGen.Generator.Tests;

/// <summary>The families that are density classes reach a user's build with no source, and with no entry in the engine.</summary>
public class FamilyProposalTests
{
    // Each lies above x² (1 - x)² on [0, 1], a beta law whose variance is 1/28.
    private static readonly string[] Proposals =
    [
        "LogNormal>(-0.7, 1", "Weibull>(2, 0.6", "ChiSquared>(2", "FisherF>(4, 9", "Logistic>(0.5, 0.2", "Gumbel>(0.4, 0.3", "Triangular>(0, 0.4, 1",
        "VonMises>(0.5, 9", "TruncatedNormal>(0.5, 0.3, 0, 1", "Pareto>(0.01, 0.5", "InverseGamma>(1, 0.1", "InverseGaussian>(0.5, 0.2",
    ];

    [Fact]
    public void Every_continuous_family_is_fitted_by_the_build_and_at_run_time_alike()
    {
        string[] families = [.. Proposals.Select(proposal => proposal.Split('>')[0])];
        IEnumerable<Type> declared = typeof(Normal).Assembly.ExportedTypes
            .Where(type => type.GetCustomAttribute<DensityAttribute>() is not null && type.IsAssignableTo(typeof(IDistribution<double>)));
        Assert.Equal(declared.Select(type => type.Name).Order(), families.Order());

        Build build = Build.Of(string.Concat(Proposals.Select((proposal, i) => $$"""
            [Density(Min = 0.01, Max = 0.99), Proposal<{{proposal}}, Truncate = true)] partial class Built{{i}} { [Kernel] static double F(double x) => Math.Pow(x * (1 - x), 2); }
            [Density(Min = 0.01, Max = 0.99), Proposal(nameof(Hat), Truncate = true)] partial class Late{{i}}
            {
                static {{families[i]}} Hat => new{{proposal.Split('>')[1]}});
                [Kernel] static double F(double x) => Math.Pow(x * (1 - x), 2);
            }
            """)));
        Assert.Empty(build.Findings());
        Assert.Equal(families.Length, build.Sources.Count(source => source.Contains("Proven bound")));

        Dictionary<string, IDistribution<double>> densities = build.Densities().ToDictionary(density => density.GetType().Name);
        for (int i = 0; i < families.Length; i++)
        {
            var (built, late) = (densities[$"Built{i}"], densities[$"Late{i}"]);
            Assert.True(built.Info is { IsProven: true, UsesDeclaredProposal: true } && late.Info is { IsProven: true, UsesDeclaredProposal: true }, families[i]);
            Assert.Equal(late.Info.AcceptanceRate, built.Info.AcceptanceRate, tolerance: 0.002);
            Assert.Equal(1 / 28.0, built.Sample(new Rng(1), 100_000).Average(x => (x - 0.5) * (x - 0.5)), tolerance: 5 * 0.042 / Math.Sqrt(100_000));
        }
    }

    [Fact]
    public void A_class_may_give_a_property_by_a_formula_of_its_own()
    {
        Build build = Build.Of("""
            [Density(Min = 0)] partial class D { double IDistribution<double>.Mean => 1; [Kernel] static double F(double x) => Math.Exp(-x) + Math.Exp(-x / 3); }
            """);
        IDistribution<double> d = build.Densities().Single();

        // The formula is taken on trust, so a wrong one shows that it is the one in use.
        Assert.Equal((1, 1.0), (d.Mean, d.GetType().GetProperty("Mean")!.GetValue(d)));
        Assert.Equal(7.75, d.Variance, tolerance: 1e-8);
    }
}
