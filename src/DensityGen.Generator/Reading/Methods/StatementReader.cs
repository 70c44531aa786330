using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.SideEffects;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Hands each kind of statement to its reader.</summary>
internal sealed class StatementReader(
    IWalker walker,
    Flow flow,
    AssignmentReader assignments,
    PatternReader patterns,
    LoopReader loops,
    Arithmetic numbers,
    CallPolicy policy,
    Cursor cursor)
{
    private bool ReturnsNumber => cursor.Place.Calls[cursor.Place.Calls.Count - 1] is IMethodSymbol method
        && cursor.Place.Types.Resolve(method.ReturnType).IsNumber();

    public Value? Execute(IOperation? statement)
    {
        switch (statement)
        {
            case null or IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block:
                return walker.Execute(block.Operations);
            case IVariableDeclarationGroupOperation group:
                foreach (IVariableDeclarationOperation declaration in group.Declarations) Declare(declaration);
                break;
            case IExpressionStatementOperation { Operation: var expression }:
                Discard(expression);
                break;
            case IReturnOperation { Kind: OperationKind.Return, ReturnedValue: var returned }:
                flow.Return(returned is null ? null : walker.Evaluate(returned));
                break;

            // A kernel that throws has no value there, which the engine reports as it does NaN.
            case IThrowOperation when ReturnsNumber:
                flow.Return(numbers.Thrown);
                break;
            case IConditionalOperation choice:
                return flow.Branch(
                    walker.NumberOf(choice.Condition).Node,
                    () => walker.Execute(choice.WhenTrue),
                    () => walker.Execute(choice.WhenFalse));
            case ISwitchOperation choice:
                patterns.Switch(choice);
                break;
            case IBranchOperation { BranchKind: BranchKind.Break }:
                flow.Break();
                break;
            case IBranchOperation { BranchKind: BranchKind.Continue }:
                flow.Continue();
                break;
            case ILoopOperation loop:
                loops.Read(loop);
                break;
            default:
                throw UnreadableException.At(statement);
        }
        return null;
    }

    /// <summary>The compiler may drop such a call, with its arguments.</summary>
    private static bool MayBeLeftOut(IMethodSymbol method) =>
        method is { IsConditional: true } or { IsPartialDefinition: true, PartialImplementationPart: null }
        || EffectFinder.IsDiagnostic(method);

    private void Declare(IVariableDeclarationOperation declaration)
    {
        foreach (IVariableDeclaratorOperation variable in declaration.Declarators)
        {
            IOperation? initial = variable.GetVariableInitializer()?.Value;
            if (initial is null) flow.Declare(variable.Symbol);
            else assignments.Store(variable, walker.Evaluate(initial));
        }
    }

    /// <summary>An expression whose value is not used.</summary>
    private void Discard(IOperation expression)
    {
        if (expression is IInvocationOperation call && MayBeLeftOut(call.TargetMethod))
        {
            if (policy.Finder.IsHarmless(call)) return;
            throw UnreadableException.At(call, "has an effect in some builds only");
        }
        Value value = walker.Evaluate(expression);
        if (value is Host && expression is IInvocationOperation)
        {
            throw UnreadableException.At(expression, "is called for its effect");
        }
    }
}
