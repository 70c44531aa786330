namespace DensityGen.Engine.Expressions;

/// <summary>Builds the operations on tables, folding what is constant.</summary>
internal static class LookUps
{
    public static Expr Table(NumberTable table) => new(Op.Table, [], [], table: table);

    public static Expr Element(NumberTable table, Expr column, Expr? row = null)
    {
        row ??= 0;
        return column.IsConstant && row.IsConstant
            ? table.At(column.Value, row.Value)
            : new Expr(Op.Element, [column, row], [], table: table);
    }

    /// <summary>How many of the knots, which are in order, are at most the key.</summary>
    public static Expr Rank(NumberTable knots, Expr key) =>
        key.IsConstant ? knots.Rank(key.Value) : new Expr(Op.Rank, [key], [], table: knots);

    /// <summary>The indices that sort a list. Ties keep their order, and NaN comes first, as in LINQ.</summary>
    public static Expr Order(NumberTable keys) => Table(
        new([.. Enumerable.Range(0, keys.Values.Length).OrderBy(i => keys.Values[i]).Select(i => (double)i)]));

    /// <summary>
    /// What <c>Array.BinarySearch</c> returns for a key that slopes, and so is equal to an element at points only.
    /// </summary>
    public static Expr SearchBetween(NumberTable list, Expr key) => OfNumber(key, -1 - Rank(Splits(list), key));

    /// <summary>The same for any key.</summary>
    public static Expr Search(NumberTable list, Expr key)
    {
        NumberTable splits = Splits(list);
        Expr last = Rank(splits, key) - 1;
        var found = new NumberTable(Array.ConvertAll(splits.Values, value => (double)Bisect(list.Values, value)));
        return OfNumber(key, Algebra.IfPositive(
            Comparisons.Equal(key, Element(splits, last)), Element(found, last), -2 - last));
    }

    /// <summary>NaN sorts before every number, so it is found nowhere.</summary>
    private static Expr OfNumber(Expr key, Expr result) => Algebra.IfPositive(Domain.Outside(key), -1, result);

    /// <summary>
    /// The keys at which the result of a bisection changes. For a sorted list those are its elements. In any other, an
    /// element counts only within the range of keys that reach it.
    /// </summary>
    private static NumberTable Splits(NumberTable list)
    {
        double[] splits = new double[list.Values.Length];
        Descend(0, splits.Length - 1, double.NegativeInfinity, double.PositiveInfinity);
        return new(splits);

        void Descend(int low, int high, double least, double most)
        {
            if (low > high) return;
            int middle = Middle(low, high);
            double value = list.Values[middle];
            splits[middle] = value > least ? Math.Min(value, most) : least;
            Descend(low, middle - 1, least, splits[middle]);
            Descend(middle + 1, high, splits[middle], most);
        }
    }

    /// <summary>
    /// Which of several equal elements is found is not documented, so the framework's own search is asked.
    /// </summary>
    private static int Bisect(double[] values, double key) => Array.BinarySearch(values, key);

    private static int Middle(int low, int high) => low + (high - low) / 2;
}
