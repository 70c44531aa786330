using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;

namespace DensityGen.Generator.Symbolic;

internal enum Test
{
    NonNegative,
    Positive,
    NonZero,
    Zero,

    /// <summary>Its size is at most the limit.</summary>
    AtMost,

    /// <summary>That, and it is 0 or at least the limit's reciprocal.</summary>
    Moderate,
}

/// <summary>What must hold of a fixed number, in every pass of its loops. NaN fails every test.</summary>
internal sealed record Condition(Expr Value, Test Test, double Limit = 0)
{
    private bool IsOfSign => Test is Test.NonNegative or Test.Positive;

    public bool Implies(Condition other) => (Test, other.Test) switch
    {
        (Test.Moderate, Test.Moderate or Test.AtMost) or (Test.AtMost, Test.AtMost) =>
            Limit <= other.Limit && Value.Equals(other.Value),
        _ when IsOfSign && other.IsOfSign => Bounds(other.Value, other.Test) || BoundsSize(other),
        _ when IsOfSign && other.Test == Test.NonZero =>
            Bounds(other.Value, Test.Positive) || Bounds(-other.Value, Test.Positive),
        _ => Test == other.Test && Value.Equals(other.Value),
    };

    /// <summary>Whether the two leave at most a single value.</summary>
    public bool Contradicts(Condition other) => IsOfSign && other.IsOfSign && Bounds(-other.Value, Test.NonNegative);

    private bool Bounds(Expr value, Test test) => value - Value is { IsConstant: true, Value: var lead }
        && (lead > 0 || (lead == 0 && (Test == Test.Positive || test == Test.NonNegative)));

    private bool BoundsSize(Condition other) =>
        other.Value is { Op: Op.Sum, Args: [{ Op: Op.Abs } size], Weights: [1] }
        && Bounds(size.Args[0] + other.Value.Value, other.Test);
}

/// <summary>Collects the conditions under which a proof holds.</summary>
/// <param name="given">Those that are known to hold already.</param>
internal sealed class Conditions(IEnumerable<Condition> given)
{
    // Tunes: each is compared with every other, and checked at every draw.
    private const int MostConditions = 200;

    private readonly Condition[] given = [.. given];
    private readonly List<Condition> added = [];

    /// <summary>Those that were added, less any that another implies.</summary>
    public Condition[] Needed =>
        [.. added.Where((condition, i) => !added.Skip(i + 1).Any(later => later.Implies(condition)))];

    public IEnumerable<Condition> All => given.Concat(added);

    /// <summary>The fewest that ask the same. A number that is positive and moderate lies between two others.</summary>
    public static Condition[] Merge(Condition[] all)
    {
        var merged = new Conditions([]);
        foreach (Condition condition in all)
        {
            var (value, test, limit) = condition;
            bool isRange = test == Test.Moderate && all.Any(other => other.Implies(new(value, Test.Positive)));
            merged.Add(isRange ? new(value - 1 / limit, Test.NonNegative) : condition);
            if (isRange) merged.Add(new(limit - value, Test.NonNegative));
        }
        return merged.Needed;
    }

    /// <summary>Runs a proof, and takes back its conditions if it fails.</summary>
    public bool Try(Func<bool> proof)
    {
        int count = added.Count;
        if (proof()) return true;
        added.RemoveRange(count, added.Count - count);
        return false;
    }

    /// <summary>False where it can never hold.</summary>
    public bool Require(Expr value, Test test, double limit = 0)
    {
        if (value.IsConstant) return Holds(value.Value, test, limit);
        if (test is Test.AtMost or Test.Moderate or Test.Zero) return Add(new(value, test, limit));
        if (value.Sign == KnownSign.Positive || (value.IsNonNegative && test == Test.NonNegative)) return true;
        if (value.IsNonNegative) test = Test.NonZero;
        value = Unscaled(value);
        if (test == Test.NonZero) return RequireNonZero(value);

        var (sign, size) = value.IsScaledTerm ? (Math.Sign(value.Weights[0]), value.Args[0]) : (1, value);
        if (size.Op == Op.Product)
        {
            if (test == Test.Positive && !size.Args.Where(IsSignless).All(RequireNonZero)) return false;
            size = size.Args.Where(factor => !IsSignless(factor)).Aggregate((Expr)1, (a, b) => a * b);
        }
        if (size.IsNonNegative) return sign > 0;
        var condition = new Condition(sign * size, test);
        return !All.Any(condition.Contradicts) && Add(condition);

        bool IsSignless(Expr factor) =>
            factor.IsNonNegative || !Signs.IsOdd(size.Weights[Array.IndexOf(size.Args, factor)]);
    }

    /// <summary>The sign that a number has as it is written, which is then required of it; 0 if it cannot be.</summary>
    public int RequireSign(Expr value)
    {
        int sign = Parts.Signed(value).Sign;
        return Require(sign * value, Test.Positive) ? sign : 0;
    }

    private static bool Holds(double value, Test test, double limit) => test switch
    {
        Test.NonNegative => value >= 0,
        Test.Positive => value > 0,
        Test.NonZero => Math.Abs(value) > 0,
        Test.Zero => value == 0,
        Test.AtMost => Math.Abs(value) <= limit,
        _ => Doubles.IsFinite(value),
    };

    /// <summary>A sum is divided only by a power of two, which rounds nothing.</summary>
    private static Expr Unscaled(Expr value)
    {
        if (value.Op != Op.Sum) return value;
        double size = Math.Abs(value.Weights[0]);
        return size == Doubles.PowerOfTwo(Doubles.Exponent(size)) ? value / size : value;
    }

    private bool RequireNonZero(Expr value)
    {
        if (value.Sign == KnownSign.Positive) return true;
        bool isMadeOfFactors = value.IsScaledTerm || value.Op is Op.Product or Op.Abs;
        return isMadeOfFactors ? value.Args.All(RequireNonZero) : Add(new(Unscaled(value), Test.NonZero));
    }

    private bool Add(Condition condition)
    {
        if (!All.Any(known => known.Implies(condition))) added.Add(condition);
        return added.Count <= MostConditions;
    }
}
