using System.Collections.Immutable;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Generator.Symbolic;

/// <summary>
/// Restates a method that was read as <c>Term</c> would, but with its parameters and loops as symbols.
/// </summary>
internal sealed class Restater
{
    // Tunes: among more factors than this, no squares are looked for.
    private const int MostMerged = 8;

    private readonly EquatableArray<Node> nodes;
    private readonly Leaves leaves;
    private readonly ImmutableDictionary<int, (Expr Index, Expr? Carried)> passes;
    private readonly Dictionary<int, Restatement> done = [];

    private Restater(EquatableArray<Node> nodes, Leaves leaves, ImmutableDictionary<int, (Expr, Expr?)> passes) =>
        (this.nodes, this.leaves, this.passes) = (nodes, leaves, passes);

    /// <exception cref="NeedsInstanceException">It cannot be written for a draw with no setup.</exception>
    public static Restatement Of(FormulaSpec formula, Leaves leaves)
    {
        if (formula.IsProbed) throw new NeedsInstanceException($"'{formula.Method}' cannot be read. See DG0108");
        if (formula.MayWrapIntoHost)
        {
            throw new NeedsInstanceException("an integer that a loop in it computes may wrap around. Use a double");
        }
        Restatement whole = new Restater(formula.Nodes, leaves, ImmutableDictionary<int, (Expr, Expr?)>.Empty)
            .Restate(formula.Nodes.Count - 1);
        if (whole.Meaning.Nodes().Exists(node => node.Op == Op.Rounded && !node.IsFixed() && !IsOperator(node)))
        {
            throw new NeedsInstanceException(
                "a step in it hangs on the last bit of a function of its argument. Compare the argument itself");
        }
        return whole;

        static bool IsOperator(Expr node) => (Rounded)node.Value <= Rounded.Remainder;
    }

    private static Restatement Plain(Expr meaning) => Restatement.Constant(0) with { Meaning = meaning };

    /// <summary>
    /// A power with a symbol for its exponent. 0⁰ needs no branch, since a zero factor wins over an infinite one.
    /// </summary>
    private static Expr Power(Expr x, Expr exponent)
    {
        if (!exponent.IsWhole || x.IsNonNegative || x.IsFixed()) return Exp(exponent * Log(x));
        if (!exponent.IsFixed()) return Functions.Call(Operation.Pow, x, exponent)!;
        Expr isOdd = exponent - 2 * Floor(exponent, 2);
        return IfPositive(-x, IfPositive(isOdd, -1, 1), 1) * Exp(exponent * Log(Abs(x)));
    }

    private Restatement Restate(int index)
    {
        if (done.TryGetValue(index, out Restatement known)) return known;
        Node node = nodes[index];
        return done[index] = node.Kind switch
        {
            NodeKind.Constant => Restatement.Constant(node.Value),
            NodeKind.Coordinate => Restatement.Coordinate((int)node.Value),
            NodeKind.Index => Plain(passes[(int)node.Value].Index),
            NodeKind.Carried => Plain(passes[(int)node.Value].Carried!),
            NodeKind.Host or NodeKind.GuardedHost => Plain(Host(node)),
            NodeKind.HostList => throw new NeedsInstanceException("it copies a sequence. Pass an array or a list"),
            NodeKind.Density => throw new NeedsInstanceException("it calls another density. Write that formula out"),
            NodeKind.State => throw new NeedsInstanceException("the variables of a loop in it feed each other"),
            NodeKind.Loop when node.Loop > LoopForm.Fold => throw new NeedsInstanceException("it searches a table"),
            NodeKind.Loop => Loop(node),
            _ when node.Operation!.Value.IsBessel() => Plain(Bessel(node)),
            _ => Call(node.Operation!.Value, [.. node.Arguments.Select(Restate)]),
        };
    }

    private static Restatement Call(Operation operation, Restatement[] arguments)
    {
        Restatement result = Restatement.Call(operation, arguments)!.Value;
        Expr first = arguments[0].Meaning;
        return operation switch
        {
            Operation.Pow when !arguments[1].Meaning.IsConstant && first is not { IsConstant: true, Value: < 0 } =>
                result with { Meaning = Power(first, arguments[1].Meaning) },
            Operation.Multiply => result with { Meaning = WithSquares(result.Meaning) },

            // An integer is rounded to itself, which would hide a line.
            Operation.Floor when first - 0.5 is { IsWhole: true } whole => result with { Meaning = whole },
            _ => result,
        };
    }

    /// <summary>-z * z gives (a - x)(x - a), whose bounds are far looser than those of a square.</summary>
    private static Expr WithSquares(Expr e)
    {
        if (e.IsScaledTerm) return e.Weights[0] * WithSquares(e.Args[0]);
        if (e.Op != Op.Product) return e;

        // Of sums that are multiples of one another, the one whose terms are not scaled stays.
        Expr[] sums = [.. e.Args.Where(factor => factor.Op == Op.Sum).OrderBy(sum => Math.Abs(sum.Weights[0]) != 1)];
        var product = new ProductBuilder();
        for (int i = 0; i < e.Args.Length; i++)
        {
            Expr factor = e.Args[i];
            bool mayMerge = sums.Length is > 1 and <= MostMerged && factor.Op == Op.Sum && e.Weights[i] == 1;
            Expr twin = mayMerge ? Array.Find(sums, sum => Scaling.Ratio(factor, sum).IsConstant)! : factor;
            if (!twin.Equals(factor)) product.Multiply(Scaling.Ratio(factor, twin), 1);
            product.Multiply(twin, e.Weights[i]);
        }
        return product.Build();
    }

    private Expr Host(Node node)
    {
        Expr[] arguments = [.. node.Arguments.Select(argument => Restate(argument).Meaning)];
        HostLeaf host = node.Kind == NodeKind.Host
            ? new(node.Text, arguments, Condition: null, node.Name)
            : new(node.Text, [.. arguments.Skip(1)], arguments[0], node.Name);
        return leaves.Host(host, node.IsWhole);
    }

    /// <summary>One of the parameters alone is left to C#.</summary>
    private Expr Bessel(Node node)
    {
        if ((node.DependsOn & Node.CoordinateBit) != 0)
        {
            throw new NeedsInstanceException("it has a Bessel function of its argument");
        }
        string holes = string.Join(", ", node.Arguments.Select(_ => Node.Hole));
        return Host(node with { Kind = NodeKind.Host, Text = $"global::DensityGen.Special.{node.Operation}({holes})" });
    }

    private Restatement Loop(Node node)
    {
        int level = (int)node.Value;
        Expr count = Restate(node.Arguments[0]).Meaning;
        int bit = leaves.BitOf(new(level, count));
        Expr? carried = node.Loop == LoopForm.Fold ? leaves.Carried(bit | (node.DependsOn & Node.CoordinateBit)) : null;
        Restatement pass = new Restater(nodes, leaves, passes.SetItem(level, (leaves.Index(bit, count), carried)))
            .Restate(node.Arguments[node.Arguments.Count - 1]);
        Restatement seed = carried is null ? Restatement.Constant(0) : Restate(node.Arguments[1]);
        Expr meaning = node.Loop switch
        {
            LoopForm.Sum => Algebra.Loop(bit, pass.Meaning, count),
            LoopForm.Product => Exp(Algebra.Loop(bit, Log(pass.Meaning), count)),
            _ => new Expr(Op.Fold, [pass.Meaning, count, seed.Meaning, carried!], [], coordinate: bit),
        };
        return Plain(meaning) with
        {
            Overflows = seed.Overflows + Algebra.Loop(bit, pass.Overflows, count),
            Narrows = seed.Narrows + Algebra.Loop(bit, pass.Narrows, count),
        };
    }
}
