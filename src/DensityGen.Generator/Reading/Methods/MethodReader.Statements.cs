using DensityGen.Engine.Expressions;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.SideEffects;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

// Statements. They have no value; they return null so that they can stand in a branch.
internal sealed partial class MethodReader
{
    private Value? Execute(IOperation? statement) => Step(() =>
    {
        switch (statement)
        {
            case null or IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block:
                return Execute(block.Operations, 0);
            case IVariableDeclarationGroupOperation group:
                foreach (IVariableDeclaratorOperation variable in group.Declarations.SelectMany(declaration => declaration.Declarators))
                {
                    if (variable.GetVariableInitializer() is { } initializer) Store(variable, Evaluate(initializer.Value));
                    else state = state with { Births = state.Births.SetItem(variable.Symbol, ++births) };
                }
                break;
            case IExpressionStatementOperation { Operation: IInvocationOperation call } when MayBeLeftOut(call.TargetMethod):
                if (!policy.Finder.IsHarmless(call)) throw UnreadableException.At(call, "has an effect in some builds only");
                break;
            case IExpressionStatementOperation { Operation: var expression }:
                if (Evaluate(expression) is Host && expression is IInvocationOperation) throw UnreadableException.At(expression, "is called for its effect");
                break;
            case IReturnOperation { Kind: OperationKind.Return, ReturnedValue: var returned }:
                Value? result = returned is null ? null : Evaluate(returned);
                state = state with { Returned = Graph.True, Result = result };
                break;

            // A kernel that throws has no value there, which the engine reports as it does NaN.
            case IThrowOperation when Place.Calls[Place.Calls.Count - 1] is IMethodSymbol method && Place.Types.Resolve(method.ReturnType).IsNumber():
                state = state with { Returned = Graph.True, Result = numbers.Thrown };
                break;
            case IConditionalOperation choice:
                return Branch(NumberOf(choice.Condition).Node, () => Execute(choice.WhenTrue), () => Execute(choice.WhenFalse));
            case ISwitchOperation choice:
                Switch(choice, Host.Retained(Evaluate(choice.Value))!, 0);
                state = state with { Broken = Graph.False };
                break;
            case IBranchOperation { BranchKind: BranchKind.Break }:
                state = state with { Broken = Graph.True };
                break;
            case IBranchOperation { BranchKind: BranchKind.Continue }:
                state = state with { Continued = Graph.True };
                break;
            case ILoopOperation loop:
                Loop(loop);
                break;
            default:
                throw UnreadableException.At(statement);
        }
        return null;
    });

    private Value? Execute(IReadOnlyList<IOperation> statements, int from)
    {
        for (int i = from; i < statements.Count; i++)
        {
            if (HasLeft() != Graph.False) return UnlessLeft(() => Execute(statements, i));
            Execute(statements[i]);
        }
        return null;
    }

    private int HasLeft() => graph.Call(Operation.Or, graph.Call(Operation.Or, state.Returned, state.Broken), state.Continued);

    /// <summary>Goes on where no return, break or continue has been reached.</summary>
    private Value? UnlessLeft(Func<Value?> rest) => Step(() => Branch(HasLeft(), () => null, () =>
    {
        state = state.Running();
        return rest();
    }));

    /// <summary>The compiler may drop such a call, with its arguments.</summary>
    private static bool MayBeLeftOut(IMethodSymbol method) =>
        method.IsConditional || EffectFinder.IsDiagnostic(method) || method is { IsPartialDefinition: true, PartialImplementationPart: null };
}
