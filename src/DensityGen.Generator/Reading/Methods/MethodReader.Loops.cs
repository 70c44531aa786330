using DensityGen.Engine.Expressions;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

// Loops. A short constant one is unrolled; any other must have a length that does not depend on the coordinates.
internal sealed partial class MethodReader
{
    private void Loop(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForEachLoopOperation { IsAsynchronous: false } each:
                IOperation collection = each.Collection is IConversionOperation { IsImplicit: true } toInterface ? toInterface.Operand : each.Collection;
                Sequence elements = SequenceOf(Evaluate(collection), collection);
                Repeat(elements.Count, loop, index =>
                {
                    var (element, isKept) = elements.At(index);
                    Branch(isKept, () => Enter(each, element), () => null);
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

    private Value? Enter(IForEachLoopOperation loop, Value element)
    {
        Store(loop.LoopControlVariable, element);
        return Execute(loop.Body);
    }

    /// <summary>Runs a loop whose condition is constant at every pass.</summary>
    private void Unroll(ILoopOperation loop, IOperation? condition, IReadOnlyList<IOperation> atBottom, bool testsFirst)
    {
        for (bool tests = testsFirst; ; tests = true)
        {
            int holds = tests && condition is not null ? NumberOf(condition).Node : Graph.True;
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

        Number first = numbers.InDouble(NumberOf(target)), limit = NumberOf(test.RightOperand);
        bool isStrict = test.OperatorKind is BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThan;
        int start = first.Exact, step = graph.Constant(stride);

        // The counter is whole, so a real limit is as good as the integer next to it.
        int end = limit.Type.IsInteger() ? numbers.InDouble(limit).Exact : graph.Call(isStrict == rises ? Operation.Ceiling : Operation.Floor, limit.Exact);
        int strides = graph.Call(Operation.Divide, graph.Call(Operation.Subtract, end, start), step);
        int count = !isStrict ? graph.Call(Operation.Add, graph.Call(Operation.Floor, strides), Graph.True) : stride == 1 ? strides : graph.Call(Operation.Ceiling, strides);
        Repeat(count, test, index =>
        {
            Number value = numbers.Whole(graph.Call(Operation.Add, start, graph.Call(Operation.Multiply, step, index.Node)), first.Type);
            Bind(counter, value);

            // Read again, since inside a loop the same limit may be another node.
            int limitInPass = NumberOf(test.RightOperand).Node;
            Execute(loop.Body);
            if (Variable(counter, test) != value || NumberOf(test.RightOperand).Node != limitInPass) throw UnreadableException.At(test, "has a counter or limit that the loop's body changes");
        });

        // A lambda may still hold the counter, which C# has stepped once more.
        Bind(counter, new Lost());
        return true;

        bool IsCounter(IOperation operation) => (operation is IConversionOperation { IsImplicit: true } widened ? widened.Operand : operation) is ILocalReferenceOperation local && local.Local.Is(counter);
    }

    private void Repeat(int count, IOperation source, Action<Number> pass)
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
                pass(numbers.Whole(graph.Constant(i)));
                state = state with { Continued = Graph.False };
            }
            return null;
        }
    }

    /// <summary>Reads one pass, with a stand-in for each variable that a pass changes. It is read again until those are all known.</summary>
    private void RepeatAtRunTime(int count, IOperation source, Action<Number> pass)
    {
        int level = Place.Level;
        if (level == ReaderLimits.LoopDepth) throw UnreadableException.At(source, "lies in too many loops");
        var folder = new LoopFolder(numbers, level, count);
        State before = state;
        List<(ISymbol Variable, Value StandIn)> carried = [];
        for (bool isSettled = false; !isSettled;)
        {
            state = before.Running() with { Variables = before.Variables.SetItems(carried.Select(entry => new KeyValuePair<ISymbol, Value>(entry.Variable, entry.StandIn))) };
            cursor.Within(Place with { Level = level + 1 }, () =>
            {
                pass(numbers.Whole(folder.Index));
                return 0;
            });
            isSettled = Settle(carried, before, folder);
        }

        State after = state;
        bool returnsPlainly = folder.IsFreeOfCarried(after.Returned) && after.Result is Number result && folder.IsSameInEveryPass(result);
        if (after.Broken != Graph.False || (after.Returned != Graph.False && !returnsPlainly)) throw UnreadableException.At(source, "is left early in a way that cannot be followed");
        state = before.Running() with { Returned = folder.Any(after.Returned), Result = after.Result };
        foreach (var (variable, standIn) in carried)
        {
            bool isNumber = standIn is Number && after.Variables[variable] is Number;
            Number? folded = isNumber ? folder.Fold((Number)standIn, (Number)before.Variables[variable], (Number)after.Variables[variable], source) : null;
            Bind(variable, folded ?? (Value)new Lost());
        }
    }

    /// <summary>Adds the variables that the last pass changed, and raises their shapes to what it left. True if all was as assumed.</summary>
    private bool Settle(List<(ISymbol Variable, Value StandIn)> carried, State before, LoopFolder folder)
    {
        bool isSettled = true;
        for (int slot = 0; slot < carried.Count; slot++)
        {
            if (carried[slot].StandIn is not Number standIn || state.Variables[carried[slot].Variable] is not Number next || next.Shape <= standIn.Shape) continue;
            carried[slot] = (carried[slot].Variable, folder.StandIn(slot, standIn.Type, next.Shape));
            isSettled = false;
        }
        IEnumerable<ISymbol> changed = before.Variables.Keys
            .Where(variable => !carried.Exists(entry => entry.Variable.Is(variable)) && state.Variables[variable] != before.Variables[variable])
            .OrderBy(variable => variable.Locations.FirstOrDefault()?.SourceSpan.Start).ThenBy(variable => variable.Name, StringComparer.Ordinal);
        foreach (ISymbol variable in changed.ToList())
        {
            Shape left = (state.Variables[variable] as Number)?.Shape ?? Shape.Level;
            carried.Add((variable, before.Variables[variable] is Number seed ? folder.StandIn(carried.Count, seed.Type, left > seed.Shape ? left : seed.Shape) : new Lost()));
            isSettled = false;
        }
        return isSettled;
    }
}
