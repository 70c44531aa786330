using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Expressions;

/// <summary>One pass of a loop for one key: the next state, whether it is the last, and the limits in it.</summary>
internal readonly record struct KeyedPass(double[] Next, bool IsLast, double[] Limits)
{
    public bool EndsAs(KeyedPass other) => IsLast == other.IsLast && (IsLast || Next.SequenceEqual(other.Next));

    /// <summary>The least greater key that stands otherwise to a limit.</summary>
    public double NextCut(double key) => Limits
        .Select(limit => limit == key ? Doubles.Step(limit, 1) : limit)
        .Aggregate(Doubles.Infinity, (least, cut) => cut > key && cut < least ? cut : least);
}

/// <summary>
/// Runs a loop for all keys at once. It sees its key only beside limits, so a range of keys with no limit inside takes
/// one path. A bisection has about two paths for each element.
/// </summary>
internal static class KeyTree
{
    // Tunes: the passes that may be run in all, and on one path.
    private const int MostPasses = 8 * Limits.Knots, LongestPath = 200;

    /// <summary>
    /// The keys at which the outcome changes, and for each stretch the state in which the last pass begins. Null where
    /// the budget runs out, or a pass cannot be run.
    /// </summary>
    public static (NumberTable Knots, List<double[]> States)? Run(
        double[] seeds, Func<double[], double, KeyedPass?> run)
    {
        List<double> knots = [];
        List<double[]> states = [];
        int passes = 0;
        return Walk(seeds, -double.MaxValue, Doubles.Infinity, depth: 0) ? (new([.. knots.Skip(1)]), states) : null;

        bool Walk(double[] state, double from, double to, int depth)
        {
            if (depth > LongestPath || Branches(state, from, to) is not { } branches) return false;
            for (int i = 0; i < branches.Count; i++)
            {
                var (start, pass) = branches[i];
                double end = i + 1 < branches.Count ? branches[i + 1].From : to;
                if (pass.IsLast) End(start, state);
                else if (!Walk(pass.Next, start, end, depth + 1)) return false;
            }
            return true;
        }

        // The ranges of keys on which one pass has another outcome.
        List<(double From, KeyedPass Pass)>? Branches(double[] state, double from, double to)
        {
            List<(double From, KeyedPass Pass)> branches = [];
            while (from < to)
            {
                if (++passes > MostPasses || run(state, from) is not { } pass) return null;
                if (branches is not [.., var last] || !pass.EndsAs(last.Pass)) branches.Add((from, pass));
                from = pass.NextCut(from);
            }
            return branches;
        }

        void End(double from, double[] state)
        {
            if (states is [.., var last] && last.SequenceEqual(state)) return;
            knots.Add(from);
            states.Add(state);
        }
    }
}
