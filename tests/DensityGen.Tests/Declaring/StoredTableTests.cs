using System.Text;
using DensityGen.CompilerServices;
using DensityGen.Engine.Tables;

namespace DensityGen.Tests.Declaring;

public partial class StoredTableTests
{
    [Fact]
    public void Stored_tables_draw_what_a_plan_at_run_time_draws_and_need_no_declaration()
    {
        ContinuousDistribution stored = Declaration.Continuous(() => throw new InvalidOperationException("Planned at run time."), Ramp.Tables, TableWriter.Layout);
        Assert.Equal(Terms.Kernel(1 + Terms.X * Terms.X, 0, 1).Sample(new Rng(1), 10_000), stored.Sample(new Rng(1), 10_000));
        Fit.Relative(Math.Log(4 / 3.0), stored.Info.LogNormalizer, 1e-12);
    }

    [Fact]
    public void Tables_in_another_layout_are_ignored() => Fit.Continuous(
        Declaration.Continuous(() => new Declaration().On(0, 1).Kernel(Terms.X), Encoding.ASCII.GetBytes("AAAA"), TableWriter.Layout + 1), x => x * x);

    [Density(Min = 0, Max = 1)]
    private sealed partial class Ramp
    {
        public static ReadOnlySpan<byte> Tables => StoredTables;

        [Kernel] private static double Shape(double x) => 1 + x * x;
    }
}
