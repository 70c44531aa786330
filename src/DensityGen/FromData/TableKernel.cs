using DensityGen.Distributions;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen;

/// <summary>A table as one expression, by which it stays proven as a proposal, or as a factor of a kernel.</summary>
internal static class TableKernel
{
    public static Problem Of(TablePoints points)
    {
        int[] links = [.. points.Links];
        Expr link = LookUps.Rank(new([.. links.Skip(1).Select(i => points.Xs[i])]), Expr.X);
        Func<double, double> scale = points.HasLogX ? Elementary.Log : x => x;
        Expr place = points.HasLogX ? Algebra.Log(Expr.X) : Expr.X;
        Expr width = Column(i => scale(points.Xs[i + 1]) - scale(points.Xs[i]));

        // The sizes are the shares themselves on the support, and show intervals that no term is negative.
        Expr t = Algebra.Abs(place - Column(i => scale(points.Xs[i]))) / width;
        Expr s = Algebra.Abs(Column(i => scale(points.Xs[i + 1])) - place) / width;
        Expr kernel = points.Interpolation switch
        {
            Interpolation.Step => Start(),
            Interpolation.Linear or Interpolation.LinearLog => Start() * s + End() * t,
            Interpolation.MonotoneCubic => s * s * (Start() * s + 3 * Near() * t) + t * t * (3 * Far() * s + End() * t),
            _ => Column(LogHeight) + Column(i => LogHeight(i + 1) - LogHeight(i)) * t,
        };
        return new(points.Span) { Kernel = new(kernel), IsLogKernel = points.HasLogY };

        Expr Column(Func<int, double> value) => LookUps.Element(new([.. links.Select(value)], outside: 1), link);

        Expr Start() => Column(i => points.Ys[i]);

        Expr End() => Column(points.End);

        Expr Near() => Column(i => MonotoneCubic.Controls(points, i).Near);

        Expr Far() => Column(i => MonotoneCubic.Controls(points, i).Far);

        double LogHeight(int i) => Elementary.Log(points.Ys[i]);
    }
}
