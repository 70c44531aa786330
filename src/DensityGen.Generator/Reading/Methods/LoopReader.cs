using DensityGen.Engine.Expressions;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Reads each kind of loop as a pass, and a count where it has one.</summary>
internal sealed class LoopReader(
    IWalker walker, Flow flow, Repeater repeater, AssignmentReader assignments, ListReader lists, Arithmetic numbers)
{
    private readonly Graph graph = numbers.Graph;

    public void Read(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForEachLoopOperation { IsAsynchronous: false } each:
                ForEach(each);
                break;
            case IForLoopOperation general:
                walker.Execute(general.Before);
                if (CountedLoop.Of(general) is { } counted) Count(counted, loop.Body);
                else Unroll(loop, general.Condition, general.AtLoopBottom, testsFirst: true);
                break;
            case IWhileLoopOperation open:
                Unroll(loop, open.Condition, [], open.ConditionIsTop);
                break;
            default:
                throw UnreadableException.At(loop);
        }
    }

    private void ForEach(IForEachLoopOperation loop)
    {
        IOperation collection = loop.Collection;
        if (collection is IConversionOperation { IsImplicit: true } toInterface) collection = toInterface.Operand;
        Sequence elements = lists.SequenceOf(walker.Evaluate(collection), collection);
        repeater.Repeat(elements.Count, loop, index =>
        {
            var (element, isKept) = elements.At(index);
            flow.When(isKept, () =>
            {
                assignments.Store(loop.LoopControlVariable, element);
                return walker.Execute(loop.Body);
            });
        });
    }

    /// <summary>Unrolls a loop while it is known whether it goes on, and leaves the rest to run time.</summary>
    private void Unroll(ILoopOperation loop, IOperation? condition, IReadOnlyList<IOperation> atBottom, bool testsFirst)
    {
        while (flow.HasLeft == Graph.False)
        {
            State before = flow.Now;
            Pass();
            if (flow.HasLeft is Graph.True or Graph.False) continue;
            flow.Resume(before);
            repeater.UntilLeft(condition ?? loop, Pass);
            return;
        }
        flow.EndLoopOrSwitch();

        void Pass()
        {
            Action[] steps = testsFirst ? [Test, Body, () => walker.Execute(atBottom)] : [Body, Test];
            flow.InOrder(steps.Length, i => steps[i]());
        }

        void Body()
        {
            walker.Execute(loop.Body);
            flow.EndPass();
        }

        void Test() => flow.Branch(condition is null ? Graph.True : walker.NumberOf(condition).Node, () => null, () =>
        {
            flow.Break();
            return null;
        });
    }

    private void Count(CountedLoop loop, IOperation body)
    {
        Number first = numbers.InDouble(walker.NumberOf(loop.Target));
        Number limit = Limit();
        int start = first.Exact, stride = graph.Constant(loop.Stride);
        repeater.Repeat(Passes(loop, start, limit), loop.Test, index =>
        {
            int node = graph.Call(Operation.Add, start, graph.Call(Operation.Multiply, stride, index.Node));
            Number value = numbers.Whole(node, first.Type);
            flow.Bind(loop.Counter, value);

            // Read again, since inside a loop the same limit may be another node.
            int limitInPass = Limit().Node;
            walker.Execute(body);
            if (flow.Read(loop.Counter, loop.Test) != value || Limit().Node != limitInPass)
            {
                throw UnreadableException.At(loop.Test, "has a counter or limit that the loop's body changes");
            }
        });

        // A lambda may still hold the counter, which C# has stepped once more.
        flow.Bind(loop.Counter, new Lost());

        Number Limit() => walker.NumberOf(loop.Test.RightOperand);
    }

    private int Passes(CountedLoop loop, int start, Number limit)
    {
        // The counter is whole, so a real limit is as good as the integer next to it.
        bool rises = loop.Stride > 0;
        int end = limit.Type.IsInteger()
            ? numbers.InDouble(limit).Exact
            : graph.Call(loop.IsStrict == rises ? Operation.Ceiling : Operation.Floor, limit.Exact);
        int distance = graph.Call(Operation.Subtract, end, start);
        int strides = graph.Call(Operation.Divide, distance, graph.Constant(loop.Stride));
        if (!loop.IsStrict) return graph.Call(Operation.Add, graph.Call(Operation.Floor, strides), graph.Constant(1));
        return loop.Stride == 1 ? strides : graph.Call(Operation.Ceiling, strides);
    }
}
