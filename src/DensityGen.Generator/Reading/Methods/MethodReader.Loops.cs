using DensityGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading;

// Loops. A short constant one is unrolled; any other must have a length that does not depend on the coordinates.
internal sealed partial class MethodReader
{
    private void Loop(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForEachLoopOperation { IsAsynchronous: false } each:
                Sequence elements = SequenceOf(Evaluate(each.Collection), each.Collection);
                Repeat(elements.Count, loop, index =>
                {
                    var (element, isKept) = elements.At(index);
                    bool truncates = each.LoopControlVariable is IVariableDeclaratorOperation variable && variable.Symbol.Type.IsInteger();
                    Store(each.LoopControlVariable, truncates && element is Number number ? new Number(graph.Call("Truncate", number.Node)) : element);
                    Branch(isKept, () => Execute(loop.Body), () => null);
                });
                break;
            case IForLoopOperation counted:
                Execute(counted.Before, 0);
                if (!TryCount(counted)) Unroll(loop, counted.Condition, counted.AtLoopBottom, testsFirst: true);
                break;
            case IWhileLoopOperation open:
                Unroll(loop, open.Condition, [], open.ConditionIsTop);
                break;
            default:
                throw UnreadableException.At(loop);
        }
    }

    /// <summary>Runs a loop whose condition is constant at every pass.</summary>
    private void Unroll(ILoopOperation loop, IOperation? condition, IReadOnlyList<IOperation> atBottom, bool testsFirst)
    {
        for (bool tests = testsFirst; ; tests = true)
        {
            int holds = tests && condition is not null ? NumberOf(condition) : Graph.True;
            if (holds == Graph.False) break;
            if (holds != Graph.True) throw UnreadableException.At(condition!, "ends a loop after a number of passes that is not known beforehand");
            Execute(loop.Body);
            state = state with { Continued = Graph.False };
            if (HasLeft() == Graph.True) break;
            if (HasLeft() != Graph.False) throw UnreadableException.At(loop, "is left after a number of passes that is not known beforehand");
            Execute(atBottom, 0);
        }
        state = state with { Broken = Graph.False };
    }

    /// <summary>Reads a loop that steps an integer of its own up or down to a fixed limit.</summary>
    private bool TryCount(IForLoopOperation loop)
    {
        if (loop is not { Condition: IBinaryOperation test, AtLoopBottom: [IExpressionStatementOperation { Operation: var advance }], Locals: [var counter] }) return false;
        var (target, stride) = advance switch
        {
            IIncrementOrDecrementOperation unit => (unit.Target, unit.Kind == OperationKind.Increment ? 1 : -1),
            ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Add, Value.ConstantValue.Value: int size } jump => (jump.Target, size),
            ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Subtract, Value.ConstantValue.Value: int size } jump => (jump.Target, -size),
            _ => (advance, 0),
        };
        bool rises = test.OperatorKind is BinaryOperatorKind.LessThan or BinaryOperatorKind.LessThanOrEqual;
        bool falls = test.OperatorKind is BinaryOperatorKind.GreaterThan or BinaryOperatorKind.GreaterThanOrEqual;
        if (!IsCounter(target) || !IsCounter(test.LeftOperand) || !counter.Type.IsInteger() || !(rises ? stride > 0 : falls && stride < 0)) return false;
        if (test.RightOperand.DescendantsAndSelf().Any(IsCounter)) return false;

        int start = NumberOf(target), limit = NumberOf(test.RightOperand), step = graph.Constant(stride);
        int strides = graph.Call("Divide", graph.Call("Subtract", limit, start), step);
        bool isStrict = test.OperatorKind is BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThan;
        int count = !isStrict ? graph.Call("Add", graph.Call("Floor", strides), Graph.True)
            : stride == 1 && test.RightOperand.Type.IsInteger() ? strides
            : graph.Call("Ceiling", strides);
        Repeat(count, test, index =>
        {
            var value = new Number(graph.Call("Add", start, graph.Call("Multiply", step, index)));
            Bind(counter, value);

            // Read again, since inside a loop the same limit may be another node.
            int limitInPass = NumberOf(test.RightOperand);
            Execute(loop.Body);
            if (Variable(counter, test) != value || NumberOf(test.RightOperand) != limitInPass) throw UnreadableException.At(test, "has a counter or limit that the loop's body changes");
        });
        return true;

        bool IsCounter(IOperation operation) => ((operation as IConversionOperation)?.Operand ?? operation) is ILocalReferenceOperation local && local.Local.Is(counter);
    }

    private void Repeat(int count, IOperation source, Action<int> pass)
    {
        if (!graph.IsHoistable(count)) throw UnreadableException.At(source, "makes the length of a loop depend on the kernel's argument");
        if (graph.ValueOf(count) is not { } passes || passes > ReaderLimits.UnrolledPasses)
        {
            RepeatAtRunTime(count, source, pass);
            return;
        }
        From(0);
        state = state with { Broken = Graph.False };

        Value? From(int first)
        {
            for (int i = first; i < passes; i++)
            {
                if (HasLeft() != Graph.False) return UnlessLeft(() => From(i));
                pass(graph.Constant(i));
                state = state with { Continued = Graph.False };
            }
            return null;
        }
    }

    /// <summary>Reads one pass, with a stand-in for each variable that a pass changes.</summary>
    private void RepeatAtRunTime(int count, IOperation source, Action<int> pass)
    {
        int level = context.Level;
        if (level == ReaderLimits.LoopDepth) throw UnreadableException.At(source, "lies in too many loops");
        var folder = new LoopFolder(graph, level, count);
        State before = state;
        List<ISymbol> carried = [];
        for (int known = -1; known < carried.Count;)
        {
            known = carried.Count;
            state = new(before.Variables.SetItems(carried.Select((variable, slot) =>
                new KeyValuePair<ISymbol, Value>(variable, before.Variables[variable] is Number ? new Number(folder.Carried(slot)) : new Lost()))));
            Within(context with { Level = level + 1 }, () =>
            {
                pass(folder.Index);
                return 0;
            });
            carried.AddRange(before.Variables.Keys.Where(variable => !carried.Contains(variable) && state.Variables[variable] != before.Variables[variable])
                .OrderBy(variable => variable.Locations.FirstOrDefault()?.SourceSpan.Start).ThenBy(variable => variable.Name, StringComparer.Ordinal).ToList());
        }

        State after = state;
        bool returnsPlainly = folder.IsFreeOfCarried(after.Returned) && after.Result is Number { Node: var result } && (graph[result].DependsOn & Node.LoopBits(level)) == 0;
        if (after.Broken != Graph.False || (after.Returned != Graph.False && !returnsPlainly)) throw UnreadableException.At(source, "is left early in a way that cannot be followed");
        state = new(before.Variables) { Returned = folder.Any(after.Returned), Result = after.Result };
        for (int slot = 0; slot < carried.Count; slot++)
        {
            int? folded = before.Variables[carried[slot]] is Number seed && after.Variables[carried[slot]] is Number next ? folder.Fold(slot, seed.Node, next.Node) : null;
            Bind(carried[slot], folded is { } node ? new Number(node) : new Lost());
        }
    }
}
