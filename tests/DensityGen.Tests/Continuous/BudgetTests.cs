using DensityGen.CompilerServices;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Continuous;

public class BudgetTests
{
    [Fact]
    public void A_kernel_that_no_budget_of_cells_resolves_is_refused_with_its_region()
    {
        Term wave = 1e9 * X;
        DensityException refusal = Refusal(Kernel(Exp(100 * (Sin(2 * wave) - 2 * Sin(wave) * Cos(wave))), 0, 1));
        Assert.Equal("DG0107", refusal.Id);
        Assert.Matches(@"on \[[\d.E-]+, [\d.E-]+\] could not be resolved", refusal.Message);
    }

    [Fact]
    public void A_loop_past_the_limit_is_refused_before_its_first_pass() =>
        Assert.Contains("1,000,000", Assert.Throws<DensityException>(() => Term.Sum(1_000_001, _ => throw new InvalidOperationException())).Message);

    [Fact]
    public void An_expression_nested_past_the_limit_is_refused() =>
        Assert.Contains("250", Assert.Throws<DensityException>(() => Term.Fold(100_000, X, (inner, _) => Sin(inner))).Message);
}
