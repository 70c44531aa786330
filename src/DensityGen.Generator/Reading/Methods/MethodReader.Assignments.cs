using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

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
            case ICompoundAssignmentOperation compound:
                return Store(compound.Target, Compound(compound), compound.IsChecked);
            case IIncrementOrDecrementOperation step when IsBuiltIn(step.OperatorMethod) && Evaluate(step.Target) is Number before:
                BinaryOperatorKind kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
                Number one = conversions.Convert(numbers.Whole(Graph.True), before.Type.TypeKind == TypeKind.Enum ? throw UnreadableException.At(step) : before.Type, false, step);
                Value after = Store(step.Target, numbers.Binary(kind, before, one, before.Type, step.IsChecked, step));
                return step.IsPostfix ? before : after;
            default:
                throw UnreadableException.At(operation);
        }
    }

    /// <summary>The operation is in the type of the right side, which the compiler has already widened; a shift's is in that of the left.</summary>
    private Value Compound(ICompoundAssignmentOperation compound)
    {
        Value left = Evaluate(compound.Target), right = Evaluate(compound.Value);
        if (left is not Number target || right is not Number operand || !IsBuiltIn(compound.OperatorMethod))
        {
            return HoistOperator(compound, compound.OperatorKind, compound.OperatorMethod, compound.IsChecked, left, right);
        }
        ITypeSymbol type = compound.OperatorKind.IsShift() || target.Type.TypeKind == TypeKind.Enum ? target.Type : operand.Type;
        return numbers.Binary(compound.OperatorKind, conversions.Convert(target, type, compound.IsChecked, compound), operand, type, compound.IsChecked, compound);
    }

    private Value Store(IOperation target, Value value, bool isChecked = false)
    {
        switch (target)
        {
            case ILocalReferenceOperation { Local: var local, IsDeclaration: var isNew }: return Put(local, local.Type, isNew);
            case IVariableDeclaratorOperation { Symbol: var local }: return Put(local, local.Type, isNew: true);
            case IParameterReferenceOperation { Parameter: var parameter } when !parameter.IsPrimary(): return Put(parameter, parameter.Type, isNew: false);
            case IDeclarationExpressionOperation declaration: return Store(declaration.Expression, value);
            case IDiscardOperation: return value;
            case ITupleOperation tuple:
                IReadOnlyList<Value> parts = Deconstruct(value, tuple.Elements.Length, target);
                return new Items([.. parts.Select((part, i) => Store(tuple.Elements[i], part))]);
            default: throw UnreadableException.At(target, "is changed, and is no local variable");
        }

        // A foreach, a deconstruction and a compound assignment convert with no operation that says so.
        Value Put(ISymbol variable, ITypeSymbol type, bool isNew)
        {
            Value stored = Host.Retained(conversions.Convert(value, Place.Types.Resolve(type), isChecked, target))!;
            if (isNew) Declare(variable, stored);
            else Bind(variable, stored);
            return stored;
        }
    }

    private void Declare(ISymbol variable, Value value)
    {
        state = state with { Births = state.Births.SetItem(variable, ++births) };
        Bind(variable, value);
    }

    private void Bind(ISymbol variable, Value value)
    {
        if (variable is ILocalSymbol { IsRef: true } or IParameterSymbol { RefKind: RefKind.Ref or RefKind.Out })
        {
            throw new UnreadableException($"'{variable.Name}' is a reference to another variable", variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax());
        }
        if (value is Number number) graph.Name(number.Node, variable.Name);
        state = state with { Variables = state.Variables.SetItem(variable, Host.Retained(value)!) };
    }

    private IReadOnlyList<Value> Deconstruct(Value value, int count, IOperation source)
    {
        if (value is Items items && items.Values.Count == count) return items.Values;
        if (value is not Host { Type: INamedTypeSymbol type } host) throw UnreadableException.At(source);
        IEnumerable<ISymbol>? members = type.IsTupleType
            ? type.TupleElements.Select(element => element.CorrespondingTupleField ?? element)
            : type.GetMembers("Deconstruct").OfType<IMethodSymbol>().FirstOrDefault(method => method.IsImplicitlyDeclared && method.Parameters.Length == count)
                ?.Parameters.SelectMany(parameter => type.GetMembers(parameter.Name));
        return members?.Select(member => ReadMember(member, host, source)).ToList() is { } parts && parts.Count == count ? parts : throw UnreadableException.At(source);
    }
}
