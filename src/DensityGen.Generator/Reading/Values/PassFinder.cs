using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;

namespace DensityGen.Generator.Reading.Values;

/// <summary>Finds the pass of a loop at which a condition holds. It must not depend on a carried variable.</summary>
internal sealed class PassFinder(Graph graph, Picks picks, int level, Logic logic)
{
    private readonly Dictionary<(int, bool), int> sure = [];

    /// <summary>Whether the condition reads a list at each pass.</summary>
    public bool ReadsList => ReadsListIn(logic.Condition);

    /// <summary>The first such pass, or else the count.</summary>
    public int First(int count) =>
        ByScan(Operation.FirstMatch, count) ?? graph.Loop(LoopForm.First, level, count, logic.Condition);

    /// <summary>The last such pass, or else -1. Null unless the condition sets one key against limits.</summary>
    public int? Last(int count) => ByScan(Operation.LastMatch, count);

    /// <summary>
    /// For a loop with no count: the passes up to one at which the condition holds for any coordinates, or else at
    /// which a read fails. The caller checks that none is wanted beyond them.
    /// </summary>
    public int? Bound()
    {
        int ends = Surely(logic.Condition, holds: true);
        if (ends == Graph.False)
        {
            ends = logic.Tests.SelectMany(FixedParts).Where(ReadsListIn).Distinct()
                .Select(read => graph.Call(Operation.Not, graph.Call(Operation.Equal, read, read)))
                .Aggregate(Graph.False, Or);
        }
        if (!graph.Depends(ends, Node.IndexBit(level))) return null;
        int last = graph.Loop(LoopForm.First, level, graph.Constant(double.PositiveInfinity), ends);
        return graph.Call(Operation.Add, last, Graph.True);
    }

    private bool ReadsListIn(int node) => graph.Under(node, Node.IndexBit(level)).Select(part => graph[part])
        .Any(part => part.Kind == NodeKind.State || part.Operation == Operation.Element || part.Text.Contains("["));

    /// <summary>The largest parts that vary by pass and not with the coordinates.</summary>
    private IEnumerable<int> FixedParts(int test) => graph.Under(test, Node.CoordinateBit)
        .Where(node => graph[node].Kind == NodeKind.Call && graph[node].Operation != Operation.Element)
        .SelectMany(node => graph[node].Arguments)
        .Where(graph.IsHoistable);

    private int? ByScan(Operation match, int count)
    {
        if (logic.Tests.Count > Scan.MostTests || graph.IsHoistable(logic.Condition)) return null;
        var tests = logic.Tests.Select(AsScanTest).ToList();
        if (tests.Exists(test => test is null)) return null;
        if (tests.Select(test => test!.Value.Key).OfType<int>().Distinct().ToArray() is not [var key]) return null;

        IEnumerable<int> tables = tests.Select(test => picks.Table(level, count, test!.Value.Limit));
        int code = graph.Constant(Scan.Code(tests.Select(test => test!.Value.Kind)));
        return graph.Call(match, [.. tables, code, graph.Constant((double)logic.Truth!.Value), key]);
    }

    private (ScanTest Kind, int Limit, int? Key)? AsScanTest(int test)
    {
        if (graph.IsHoistable(test)) return (ScanTest.Fixed, test, null);
        if (graph[test].Arguments is not [var left, var right]) return null;
        bool keyIsLeft = graph.IsHoistable(right);
        var (key, limit) = keyIsLeft ? (left, right) : (right, left);
        if (!graph.IsHoistable(limit) || graph.Depends(key, Node.LoopBits(level))) return null;
        return graph[test].Operation switch
        {
            Operation.Less => (keyIsLeft ? ScanTest.Below : ScanTest.Above, limit, key),
            Operation.LessOrEqual => (keyIsLeft ? ScanTest.AtMost : ScanTest.AtLeast, limit, key),
            Operation.Equal => (ScanTest.Equal, limit, key),
            _ => null,
        };
    }

    /// <summary>A condition that depends on no coordinate, and under which a node has that outcome.</summary>
    private int Surely(int node, bool holds)
    {
        if (graph.IsHoistable(node)) return holds ? node : graph.Call(Operation.Not, node);
        if (sure.TryGetValue((node, holds), out int known)) return known;
        return sure[(node, holds)] = (graph[node].Operation, graph[node].Arguments) switch
        {
            (Operation.Not, [var a]) => Surely(a, !holds),
            (Operation.And or Operation.Or, [var a, var b]) => graph[node].Operation == Operation.And == holds
                ? And(Surely(a, holds), Surely(b, holds))
                : Or(Surely(a, holds), Surely(b, holds)),
            (Operation.If, [var test, var a, var b]) => Or(
                Or(And(Surely(test, true), Surely(a, holds)), And(Surely(test, false), Surely(b, holds))),
                And(Surely(a, holds), Surely(b, holds))),
            _ => Graph.False,
        };
    }

    private int And(int a, int b) => b == Graph.False ? b : graph.Call(Operation.And, a, b);

    private int Or(int a, int b) => b == Graph.True || a == b ? b : graph.Call(Operation.Or, a, b);
}
