using DensityGen.CompilerServices;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.PerDraw;

public class StripTableTests
{
    private static readonly Term A = Term.Coordinate(1), B = Term.Coordinate(2);

    private static readonly Dictionary<string, (Term Log, Func<double, double, double, double> At, Axis Axis, Interval[] Ranges)> Kernels = new()
    {
        ["von Mises"] = (A * Cos(X), (x, a, _) => a * Math.Cos(x), new(new(-Math.PI, Math.PI)), [new(0.01, 200)]),
        ["power tails"] = (-(A + 1) / 2 * Log(1 + X * X / A), (x, a, _) => -(a + 1) / 2 * Math.Log(1 + x * x / a), new(Interval.All), [new(1, 30)]),
        ["a pole"] = ((A - 1) * Log(X) - X, (x, a, _) => (a - 1) * Math.Log(x) - x, new(new(0, Infinity)), [new(0.3, 1)]),
        ["two parameters"] = (B * X - A * Pow(X * X - 1, 2), (x, a, b) => b * x - a * Math.Pow(x * x - 1, 2), new(Interval.All), [new(0.5, 4), new(-1, 1)]),
        ["integers"] = (X * Log(A) - Call("LogFactorial", X), (k, a, _) => k * Math.Log(a) - PeerSpecial.GammaLn(k + 1), new(new(0, Infinity), int.MaxValue), [new(0.1, 50)]),
    };

    public static TheoryData<string> Names => [.. Kernels.Keys];

    [Theory, MemberData(nameof(Names))]
    public void At_every_corner_of_every_cell_the_kernel_lies_between_the_squeeze_and_the_envelope(string name) => Assert.Equal(0, Breaches(name, shift: 0));

    [Theory]
    [InlineData(1e-3)]
    [InlineData(-1e-3)]
    public void A_kernel_that_is_slightly_off_breaches_them(double shift) => Assert.NotEqual(0, Breaches("von Mises", shift));

    [Theory]
    [InlineData(0.01, 200)]
    [InlineData(-3, 7)]
    [InlineData(1e-300, 1e300)]
    [InlineData(1e9, 1e9 + 1e-3)]
    public void A_value_lies_in_the_range_of_its_cell(double min, double max)
    {
        var grid = new ParameterGrid(min, max, mostCells: 169);
        IEnumerable<double> edges = Enumerable.Range(0, grid.Count).Select(grid.RangeOf).SelectMany(range => new[] { range.Lo, range.Hi });
        foreach (double value in edges.SelectMany(edge => Enumerable.Range(-20, 41).Select(ulps => Engine.Basics.Doubles.Step(edge, ulps))))
        {
            Assert.True(value < min || value > max ? grid.CellOf(value) == -1 : grid.RangeOf(grid.CellOf(value)).Contains(value), $"{value:R}");
        }
        Assert.InRange(grid.Count, 60, 169);
    }

    private static int Breaches(string name, double shift)
    {
        var (log, at, axis, ranges) = Kernels[name];
        StripTable table = StripTable.Read(StripTableBuilder.Build(log.Expression, axis, ranges, CancellationToken.None)!.ToBytes());
        Assert.DoesNotContain(table.Cells, cell => cell.IsEmpty);
        return (
            from index in Enumerable.Range(0, table.Cells.Length)
            let cell = table.Cells[index]
            from a in Ends(table.Grids[0].RangeOf(index / table.Grids[1].Count))
            from b in Ends(table.Grids[1].RangeOf(index % table.Grids[1].Count))
            from point in Points(table, index)
            let value = at(axis.Point(point.X), a, b) - cell.FirstTilt * a - cell.SecondTilt * b + shift
            where value > point.Top + 1e-11 || value < point.Top + point.LogSqueeze - 1e-11
            select point).Count();

        static double[] Ends(Interval range) => [range.Lo, range.Middle, range.Hi];
    }

    private static IEnumerable<(double X, double Top, double LogSqueeze)> Points(StripTable table, int index)
    {
        StripCell cell = table.Cells[index];
        for (int strip = 0; strip < StripTable.Strips; strip++)
        {
            int first = index * (StripTable.Strips + 1) + strip;
            double lo = table.Edges[first], hi = table.Edges[first + 1];
            double slope = strip == 0 ? cell.LeftSlope : strip == StripTable.Strips - 1 ? cell.RightSlope : double.NaN;
            double squeeze = Math.Log(table.Squeezes[index * StripTable.Strips + strip] / (double)StripTable.SqueezeSteps);
            var end = PowerEnd.Of(lo, hi, isAtLo: strip == 0);
            foreach (double share in lo < hi ? (double[])[1e-9, 0.3, 0.6, 1 - 1e-9] : [])
            {
                double depth = -Math.Log(share);
                yield return double.IsNaN(slope)
                    ? (lo + share * (hi - lo), cell.LogArea - Math.Log(hi - lo), squeeze)
                    : (end.At(depth), cell.LogArea - end.LogMass(0, slope) + slope * depth, squeeze);
            }
        }
    }
}
