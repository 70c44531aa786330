using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Problems;

namespace DensityGen.CompilerServices;

// What a kernel takes from its instance whole: tables, and other densities.
public sealed partial class Term
{
    /// <summary>A list for a look-up. An element whose read throws is NaN.</summary>
    public static Term Table(Term count, Func<int, double> element)
    {
        double[] values = new double[TableSize(count.Value)];
        for (int i = 0; i < values.Length; i++)
        {
            try
            {
                values[i] = element(i);
            }
            catch (Exception error) when (IsOfRead(error))
            {
                values[i] = double.NaN;
            }
        }
        return new(Restatement.Table(new(values)));
    }

    /// <summary>A list of such lists, for a look-up by row and column. A short row ends in NaN.</summary>
    public static Term Rows(Term count, Func<int, Term> row)
    {
        double[][] rows = new double[TableSize(count.Value)][];
        int columns = 0, size = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = row(i).Expression.Table!.Values;
            columns = Math.Max(columns, rows[i].Length);
            size = TableSize((double)columns * rows.Length);
        }
        double[] values = new double[size];
        Array.Fill(values, double.NaN);
        for (int i = 0; i < rows.Length; i++) rows[i].CopyTo(values, i * columns);
        return new(Restatement.Table(new(values, rows.Length)));
    }

    /// <summary>The log density of another distribution. One with no expression has the kernel probed.</summary>
    public static Term LogPdf(Term x, Func<IDistribution<double>> distribution)
    {
        IHasKernel? source;
        try
        {
            source = distribution()?.Unwrap() as IHasKernel;
        }
        catch (Exception error) when (IsOfRead(error))
        {
            return double.NaN;
        }
        return new(source?.LogDensity() is { } density
            ? Restatement.Apply(at => Rewriter.Substitute(density, variable => at[0] + variable.Value), x.Source)
            : Restatement.Unfollowed);
    }

    private static int TableSize(double count)
    {
        if (!(count > Limits.DataPoints)) return count > 0 ? (int)count : 0;
        string reason = $"The kernel looks up a table of {Show.Number(count, 10)} numbers, past the limit of "
            + $"{Show.Count(Limits.DataPoints)}. Thin the table, or pass only the part that is used.";
        throw new DensityException(Ids.BadMass, reason) { IsPastLimit = true };
    }
}
