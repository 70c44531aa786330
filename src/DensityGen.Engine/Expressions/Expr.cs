using DensityGen.Engine.Basics;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Expressions;

/// <summary>
/// An immutable node of an expression graph in canonical form. Nodes are equal when a 128-bit hash of their structure
/// is, so like terms merge without an interning table and sort the same way on every machine.
/// </summary>
internal sealed class Expr : IEquatable<Expr>, IComparable<Expr>
{
    // Tunes: a higher power is taken to leave the doubles at ordinary arguments, and so is moved to logarithms.
    private const double HighestOrdinaryPower = 6;

    private readonly ulong keyHigh, keyLow;

    /// <summary>Builds the node as given. <see cref="Algebra"/> and the operators keep the canonical form.</summary>
    public Expr(
        Op op,
        Expr[] args,
        double[] weights,
        double value = 0,
        int coordinate = 0,
        bool isWhole = false,
        NumberTable? table = null)
    {
        (Op, Args, Weights, Coordinate, IsOverIntegers, Table) = (op, args, weights, coordinate, isWhole, table);

        // -0 has other bits than 0, and would get another key.
        Value = value == 0 ? 0 : value;
        Coordinates = op == Op.Variable ? 1 << coordinate : op == Op.Parameter ? coordinate : 0;
        HasWideRange = op is Op.Exp or Op.Expm1;
        bool keepsRange = op is Op.Sum or Op.Product or Op.Abs or Op.IfPositive;
        ulong kind = (isWhole ? 1UL << 16 : 0) | (ulong)op << 8 | (uint)coordinate;
        SplitMix.Absorb(ref keyHigh, ref keyLow, kind, Doubles.Bits(Value));
        if (table is not null) SplitMix.Absorb(ref keyHigh, ref keyLow, table.Key.High, table.Key.Low);
        for (int i = 0; i < args.Length; i++)
        {
            SplitMix.Absorb(ref keyHigh, ref keyLow, args[i].keyHigh, args[i].keyLow);
            if (i < weights.Length) SplitMix.Absorb(ref keyHigh, ref keyLow, Doubles.Bits(weights[i]), 1);
            Depth = Math.Max(Depth, args[i].Depth + 1);
            Coordinates |= args[i].Coordinates;
            HasWideRange |= keepsRange && args[i].HasWideRange;
            HasWideRange |= op == Op.Product && Math.Abs(weights[i]) > HighestOrdinaryPower;
        }
        if (op is Op.Loop or Op.Fold) Coordinates = (Coordinates & ~coordinate) | Dependence.Parameters;
        Sign = Signs.Of(this);
        IsWhole = HasWholeValues();
        CanBeNaN = Domain.CanBeLeft(this);
        if (Depth > Limits.ExpressionDepth)
        {
            throw new DensityException(
                Ids.BadMass,
                $"The kernel nests more than {Limits.ExpressionDepth} operations deep. "
                + "Write it as a sum or a product, or pass it to Density.FromKernel.");
        }
    }

    public static Expr X { get; } = Variable(0);

    public Op Op { get; }

    public Expr[] Args { get; }

    /// <summary>The coefficients of a sum, or the exponents of a product.</summary>
    public double[] Weights { get; }

    /// <summary>
    /// A constant's value, a variable's offset, a sum's constant term, or what its <see cref="Op"/> says.
    /// </summary>
    public double Value { get; }

    public int Coordinate { get; }

    /// <summary>Set for a look-up.</summary>
    public NumberTable? Table { get; }

    /// <summary>One bit for each coordinate on which the node depends, and those of <see cref="Dependence"/>.</summary>
    public int Coordinates { get; }

    public int Depth { get; }

    public KnownSign Sign { get; }

    /// <summary>Whether ordinary arguments can take the value out of the range of a double.</summary>
    public bool HasWideRange { get; }

    /// <summary>Whether this is a variable or a parameter that is an integer.</summary>
    public bool IsOverIntegers { get; }

    /// <summary>Whether its structure shows that every value is an integer.</summary>
    public bool IsWhole { get; }

    /// <summary>False where its structure shows that no argument leaves the domain of a function.</summary>
    public bool CanBeNaN { get; }

    public bool IsConstant => Op == Op.Constant;

    public bool IsLogOfZero => Is(double.NegativeInfinity);

    public bool IsNonNegative => Sign != KnownSign.Unknown;

    /// <summary>Whether this is k × term, with no constant.</summary>
    public bool IsScaledTerm => Op == Op.Sum && Args.Length == 1 && Value == 0;

    public static Expr Variable(int coordinate, double offset = 0, bool isWhole = false) =>
        new(Op.Variable, [], [], offset, coordinate, isWhole);

    public static implicit operator Expr(double value) => new(Op.Constant, [], [], value);

    public static Expr operator +(Expr a, Expr b) => new SumBuilder().Add(1, a).Add(1, b).Build();

    public static Expr operator -(Expr a, Expr b) => new SumBuilder().Add(1, a).Add(-1, b).Build();

    public static Expr operator -(Expr a) => new SumBuilder().Add(-1, a).Build();

    public static Expr operator *(Expr a, Expr b) => new ProductBuilder().Multiply(a, 1).Multiply(b, 1).Build();

    public static Expr operator /(Expr a, Expr b) => new ProductBuilder().Multiply(a, 1).Multiply(b, -1).Build();

    public bool Is(double value) => IsConstant && Value == value;

    /// <summary>The same coordinate as this variable, with another offset.</summary>
    public Expr WithOffset(double offset) => Variable(Coordinate, offset, IsOverIntegers);

    /// <summary>Each distinct node once, arguments before their users.</summary>
    public List<Expr> Nodes()
    {
        var nodes = new List<Expr>();
        var seen = new HashSet<Expr>();
        Visit(this);
        return nodes;

        void Visit(Expr node)
        {
            if (!seen.Add(node)) return;
            foreach (Expr arg in node.Args) Visit(arg);
            nodes.Add(node);
        }
    }

    public bool Equals(Expr? other) => other is not null && keyHigh == other.keyHigh && keyLow == other.keyLow;

    public override bool Equals(object? obj) => Equals(obj as Expr);

    public override int GetHashCode() => (int)keyLow;

    public int CompareTo(Expr? other)
    {
        if (other is null) return 1;
        return keyHigh != other.keyHigh ? keyHigh.CompareTo(other.keyHigh) : keyLow.CompareTo(other.keyLow);
    }

    private bool HasWholeValues() => Op switch
    {
        Op.Constant => Doubles.IsInteger(Value),
        Op.Variable => IsOverIntegers && Doubles.IsInteger(Value),
        Op.Floor or Op.Rank => true,
        Op.Element => Table!.IsWhole,
        Op.Parameter => IsOverIntegers,
        Op.Loop => Args[0].IsWhole,
        Op.Abs => Args[0].IsWhole,
        Op.IfPositive => Args[1].IsWhole && Args[2].IsWhole,
        Op.Sum => HasWholeParts(),
        Op.Product => HasWholeParts() && Weights.Min() > 0,
        Op.Rounded when (Rounded)Value == Rounded.Remainder => Args[0].IsWhole && Args[1].IsWhole,
        Op.Rounded => (Rounded)Value == Rounded.Round,
        _ => false,
    };

    private bool HasWholeParts() => Doubles.IsInteger(Value)
        && Array.TrueForAll(Args, arg => arg.IsWhole)
        && Array.TrueForAll(Weights, Doubles.IsInteger);
}
