using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading;

// Assignments. Only the method's own variables may change: anything else is a side effect.
internal sealed partial class MethodReader
{
    private Value Assign(IOperation operation)
    {
        switch (operation)
        {
            case ISimpleAssignmentOperation { IsRef: false } or IDeconstructionAssignmentOperation:
                var assignment = (IAssignmentOperation)operation;
                return Store(assignment.Target, Evaluate(assignment.Value));
            case ICompoundAssignmentOperation compound when compound.Type.IsReal() || !compound.Value.Type.IsReal():
                return Store(compound.Target, Operate(compound, compound.OperatorKind, Operand(compound.Target), Operand(compound.Value)));
            case IIncrementOrDecrementOperation step:
                int before = NumberOf(step.Target);
                Value after = Store(step.Target, new Number(graph.Call(step.Kind == OperationKind.Increment ? "Add" : "Subtract", before, Graph.True)));
                return step.IsPostfix ? new Number(before) : after;
            default:
                throw UnreadableException.At(operation);
        }
    }

    private Value Store(IOperation target, Value value)
    {
        switch (target)
        {
            case ILocalReferenceOperation { Local: var local }: Bind(local, value); break;
            case IVariableDeclaratorOperation { Symbol: var local }: Bind(local, value); break;
            case IParameterReferenceOperation { Parameter: var parameter } when !parameter.IsPrimary(): Bind(parameter, value); break;
            case IDeclarationExpressionOperation declaration: Store(declaration.Expression, value); break;
            case IDiscardOperation: break;
            case ITupleOperation tuple:
                IReadOnlyList<Value> parts = Deconstruct(value, tuple.Elements.Length, target);
                for (int i = 0; i < parts.Count; i++) Store(tuple.Elements[i], parts[i]);
                break;
            default: throw UnreadableException.At(target, "is changed, and is no local variable");
        }
        return value;
    }

    private void Bind(ISymbol variable, Value value)
    {
        if (variable is ILocalSymbol { IsRef: true } or IParameterSymbol { RefKind: RefKind.Ref or RefKind.Out })
        {
            throw new UnreadableException($"'{variable.Name}' is a reference to another variable", variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax());
        }
        if (value is Number number) graph.Name(number.Node, variable.Name);
        state = state with { Variables = state.Variables.SetItem(variable, value) };
    }

    private IReadOnlyList<Value> Deconstruct(Value value, int count, IOperation source)
    {
        if (value is Items items && items.Values.Count == count) return items.Values;
        if (value is not Host { Type: INamedTypeSymbol type } host) throw UnreadableException.At(source);
        IEnumerable<ISymbol>? members = type.IsTupleType
            ? type.TupleElements.Select(element => element.CorrespondingTupleField ?? element)
            : type.GetMembers("Deconstruct").OfType<IMethodSymbol>().FirstOrDefault(method => method.IsImplicitlyDeclared && method.Parameters.Length == count)
                ?.Parameters.SelectMany(parameter => type.GetMembers(parameter.Name));
        return members?.Select(member => Member(member, host, source)).ToList() is { } parts && parts.Count == count ? parts : throw UnreadableException.At(source);
    }
}
