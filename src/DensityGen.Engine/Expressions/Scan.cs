using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Expressions;

/// <summary>How one test of a scan sets its key against the number that a table has for the pass.</summary>
internal enum ScanTest
{
    /// <summary>The number is itself the outcome.</summary>
    Fixed,
    Below,
    AtMost,
    Above,
    AtLeast,
    Equal,
}

/// <summary>
/// A loop that looks for the pass at which a condition on one key holds. Its answer is a step function of the key,
/// which is worked out here for all keys at once. The tables need not be in order.
/// </summary>
/// <param name="tables">One for each test.</param>
/// <param name="tests">A decimal digit for each test, the first last.</param>
/// <param name="truth">Bit n tells whether the condition holds where just the tests in the bits of n do.</param>
internal sealed class Scan(NumberTable[] tables, int tests, uint truth)
{
    /// <summary>Guards: the truth table must fit in 32 bits.</summary>
    public const int MostTests = 5;

    private const int Radix = 10;

    private readonly ScanTest[] kinds =
        [.. tables.Select((_, i) => (ScanTest)(tests / (int)Elementary.Power(Radix, i) % Radix))];

    private readonly int count = tables[0].Values.Length;

    public static int Code(IEnumerable<ScanTest> tests) =>
        tests.Reverse().Aggregate(0, (code, test) => code * Radix + (int)test);

    /// <summary>The pass, as a function of the key.</summary>
    public Func<Expr, Expr> Match(bool isLast)
    {
        double none = isLast ? -1 : count;
        double[] knots = Knots(), matches = Paint(knots, isLast, none);
        int[] changes = [.. Enumerable.Range(0, knots.Length).Where(i => matches[i] != matches[i + 1])];
        var steps = new NumberTable(Array.ConvertAll(changes, i => knots[i]));
        var passes = new NumberTable([matches[0], .. changes.Select(i => matches[i + 1])], outside: none);
        return key => Algebra.IfPositive(
            Domain.Outside(key), MatchOfNaN(isLast, none), LookUps.Element(passes, LookUps.Rank(steps, key)));
    }

    private double MatchOfNaN(bool isLast, double none)
    {
        for (int i = 0; i < count; i++)
        {
            if (Holds(PassAt(i, isLast), double.NaN)) return PassAt(i, isLast);
        }
        return none;
    }

    private int PassAt(int turn, bool isLast) => isLast ? count - 1 - turn : turn;

    /// <summary>Each stretch from a knot to the next takes the earliest pass that holds on it.</summary>
    private double[] Paint(double[] knots, bool isLast, double none)
    {
        double[] matches = [.. Enumerable.Repeat(none, knots.Length + 1)];

        // For each stretch, one no earlier that may be unpainted. Paths are halved, so each is painted about once.
        int[] next = [.. Enumerable.Range(0, matches.Length + 1)];
        List<double> own = [];
        for (int turn = 0; turn < count; turn++)
        {
            int pass = PassAt(turn, isLast);
            own.Clear();
            AddKnots(pass, own);
            own.Sort();
            for (int part = 0, from = 0; part <= own.Count; part++)
            {
                int to = part < own.Count ? Bisection.CountUpTo(knots, own[part]) : matches.Length;
                bool holds = Holds(pass, part > 0 ? own[part - 1] : -Doubles.Infinity);
                for (int at = Unpainted(from); holds && at < to; at = Unpainted(at))
                {
                    (matches[at], next[at]) = (pass, at + 1);
                }
                from = to;
            }
        }
        return matches;

        int Unpainted(int at)
        {
            while (next[at] != at) at = next[at] = next[next[at]];
            return at;
        }
    }

    private double[] Knots()
    {
        List<double> knots = new(count);
        for (int pass = 0; pass < count; pass++) AddKnots(pass, knots);
        knots.Sort();
        return [.. knots];
    }

    /// <summary>The least keys with a new outcome.</summary>
    private void AddKnots(int pass, List<double> knots)
    {
        for (int i = 0; i < kinds.Length; i++)
        {
            double limit = tables[i].Values[pass];
            if (!Doubles.IsFinite(limit)) continue;
            if (kinds[i] is ScanTest.Below or ScanTest.AtLeast or ScanTest.Equal) knots.Add(limit);
            if (kinds[i] is ScanTest.AtMost or ScanTest.Above or ScanTest.Equal) knots.Add(Doubles.Step(limit, 1));
        }
    }

    private bool Holds(int pass, double key)
    {
        key = Doubles.HeldFinite(key);
        int outcomes = 0;
        for (int i = 0; i < kinds.Length; i++)
        {
            double limit = tables[i].Values[pass];
            bool holds = kinds[i] switch
            {
                ScanTest.Fixed => limit > 0,
                ScanTest.Below => key < limit,
                ScanTest.AtMost => key <= limit,
                ScanTest.Above => key > limit,
                ScanTest.AtLeast => key >= limit,
                _ => key == limit,
            };
            if (holds) outcomes |= 1 << i;
        }
        return (truth >> outcomes & 1) != 0;
    }
}
