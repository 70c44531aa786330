namespace DensityGen.Generator.Tests;

/// <summary>Code past the reader's limits is probed, and still drawn from. Each kernel is a multiple of x on [0, 3].</summary>
public class LimitTests
{
    [Fact]
    public void A_sum_of_5000_terms() => AssertProbed(string.Join(" + ", Enumerable.Range(1, 5_000).Select(i => $"{i} * x")));

    [Fact]
    public void Deep_nesting() => AssertProbed(string.Concat(Enumerable.Repeat("Math.Abs(", 300)) + "x" + new string(')', 300));

    [Fact]
    public void Recursion() => AssertProbed("Down(x)", "static double Down(double x) => x > 1 ? 1 + Down(x - 1) : x;");

    [Fact]
    public void Helpers_that_inline_exponentially() => AssertProbed("H0(x)", string.Concat(Enumerable.Range(0, 30).Select(i =>
        $"static double H{i}(double x) => x < 4 ? H{i + 1}(x) : H{i + 1}(x + {i}) + H{i + 1}(x * {i}); ")) + "static double H30(double x) => x;");

    private static void AssertProbed(string kernel, string helpers = "")
    {
        Build build = Build.Of($"[Density(Min = 0, Max = 3)] partial class D {{ [Kernel] static double F(double x) => {kernel}; {helpers} }}");
        Assert.Equal("DG0108", Assert.Single(build.Findings()).Id);
        IDistribution<double> density = build.Densities().Single();
        Assert.False(density.Info.IsProven);
        Assert.Equal(2, density.Mean, tolerance: 1e-9);
    }
}
