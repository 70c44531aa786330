using DensityGen.CompilerServices;
using DensityGen.Engine.Tables;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Declaring;

/// <summary>A misreading is staged by declaring one expression, and handing over a method that computes another.</summary>
public partial class NetTests
{
    [Fact]
    public void A_misread_kernel_is_probed_and_drawn_as_its_method()
    {
        ContinuousDistribution d = Declaration.CheckedContinuous(() => new Declaration().On(0, 1).Kernel(X), [x => x[0] * x[0]]);
        Fit.Continuous(d, x => x * x * x);
        Assert.False(d.Info.IsProven);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1e-7, false)]
    public void A_small_difference_is_enough(double tilt, bool isProven) =>
        Assert.Equal(isProven, Declaration.CheckedContinuous(() => new Declaration().On(0, 9).LogKernel(-X * X), [x => -x[0] * x[0] + tilt * x[0]]).Info.IsProven);

    [Fact]
    public void A_step_in_the_wrong_place_is_caught() =>
        Assert.False(Declaration.CheckedContinuous(() => new Declaration().On(0, 1).Kernel(If(X < 0.5, 1, 2)), [x => x[0] < 0.5001 ? 1 : 2]).Info.IsProven);

    [Fact]
    public void A_misread_quantile_is_caught()
    {
        ContinuousDistribution d = Declaration.CheckedContinuous(() => new Declaration().On(0, 1).Quantile(X), [u => Math.Sqrt(u[0])]);
        Fit.Continuous(d, x => x * x);
        Assert.False(d.Info.IsProven);
    }

    [Fact]
    public void One_misread_integer_is_caught()
    {
        IDistribution<int> d = Declaration.CheckedDiscrete(() => new Declaration().On(1, 100).Kernel(X), [k => k[0] == 37 ? 0 : k[0]]);
        Assert.Equal((0, false), (d.Pdf(37), d.Info.IsProven));
    }

    [Fact]
    public void A_misread_joint_kernel_is_caught()
    {
        Declaration Declare() => new Declaration().On(0, 1).On(0, 1).Kernel(1 + X * Term.Coordinate(1));
        Assert.True(Declaration.CheckedJoint(Declare, [p => 1 + p[0] * p[1]]).Info.IsProven);
        Assert.False(Declaration.CheckedJoint(Declare, [p => 1 + p[0] * p[0]]).Info.IsProven);
    }

    [Fact]
    public void A_method_that_underflows_is_not_held_against_its_mathematics() =>
        Assert.True(Declaration.CheckedContinuous(() => new Declaration().On(100, 101).Kernel(Exp(-X * X / 2)), [x => Math.Exp(-x[0] * x[0] / 2)]).Info.IsProven);

    [Fact]
    public void Stored_tables_are_checked_with_no_table_built()
    {
        int calls = 0;
        ContinuousDistribution d = Declaration.CheckedContinuous(() => throw new InvalidOperationException("Planned at run time."), [Counted], Ramp.Tables, TableWriter.Layout);
        Fit.Continuous(d, x => (3 * x + x * x * x) / 4);
        Assert.True(d.Info.IsProven);
        Assert.InRange(calls, 20, 64);

        double Counted(ReadOnlySpan<double> x)
        {
            calls++;
            return 1 + x[0] * x[0];
        }
    }

    [Fact]
    public void Stored_tables_that_disagree_with_the_method_are_dropped()
    {
        ContinuousDistribution d = Declaration.CheckedContinuous(() => new Declaration().On(0, 1).Kernel(1 + X * X), [x => 1 + x[0]], Ramp.Tables, TableWriter.Layout);
        Fit.Continuous(d, x => (2 * x + x * x) / 3);
        Assert.False(d.Info.IsProven);
    }

    [Density(Min = 0, Max = 1)]
    private sealed partial class Ramp
    {
        public static ReadOnlySpan<byte> Tables => StoredTables;

        [Kernel] private static double Shape(double x) => 1 + x * x;
    }
}
