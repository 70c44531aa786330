using DensityGen.Engine.Expressions;

namespace DensityGen.Engine.Reducing;

/// <summary>Sets of coordinates, as bits.</summary>
internal static class Axes
{
    public const int Most = 8;

    public static bool Has(int axes, int axis) => (axes >> axis & 1) != 0;

    public static bool Uses(this Expr e, int axis) => Has(e.Coordinates, axis);

    public static bool Couples(this Expr e) => (e.Coordinates & (e.Coordinates - 1)) != 0;

    public static int[] In(int axes) => [.. Enumerable.Range(0, Most).Where(axis => Has(axes, axis))];

    public static int Count(int axes) => axes == 0 ? 0 : 1 + Count(axes & (axes - 1));

    /// <summary>Joins the sets that overlap, until none do.</summary>
    public static List<int> Groups(IEnumerable<int> sets)
    {
        List<int> groups = [];
        foreach (int set in sets.Where(set => set != 0).Distinct())
        {
            int joined = groups.Where(group => (group & set) != 0).Aggregate(set, (all, group) => all | group);
            groups.RemoveAll(group => (group & joined) != 0);
            groups.Add(joined);
        }
        groups.Sort();
        return groups;
    }

    /// <summary>Puts an expression for each coordinate that has one.</summary>
    /// <param name="values">One for each coordinate; null keeps it.</param>
    /// <param name="shortcut">Gives a better form for a whole node, or null.</param>
    public static Rewriter Substitution(Expr?[] values, Func<Expr, Func<Expr, Expr>, Expr?>? shortcut = null)
    {
        int changed = Enumerable.Range(0, values.Length).Sum(axis => values[axis] is null ? 0 : 1 << axis);
        return new((node, recurse) =>
        {
            if ((node.Coordinates & changed) == 0) return node;
            if (shortcut?.Invoke(node, recurse) is { } better) return better;
            return node.Op == Op.Variable ? values[node.Coordinate]! + node.Value : Algebra.Rebuild(node, recurse);
        });
    }
}
