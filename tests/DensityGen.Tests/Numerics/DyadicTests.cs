using DensityGen.Engine.Numerics;

namespace DensityGen.Tests.Numerics;

public class DyadicTests
{
    [Theory]
    [InlineData(1e300, 1e-300)]
    [InlineData(-0.1, 3e-310)]
    [InlineData(3, double.MaxValue)]
    public void What_doubles_would_round_away_is_kept(double large, double small)
    {
        Dyadic sum = (Dyadic)large + small, crossTerms = sum * sum - (Dyadic)large * large - (Dyadic)small * small;
        Assert.Equal(2, crossTerms.DividedExactly(large).Over(small));
    }

    [Fact]
    public void A_root_is_a_double_where_its_square_is_none()
    {
        Dyadic square = (Dyadic)3e-200 * 3e-200;
        Fit.Relative(1e-200, square.RootOver(9), 1e-15);
        Assert.Equal(double.NaN, square.Over(1));
    }
}
