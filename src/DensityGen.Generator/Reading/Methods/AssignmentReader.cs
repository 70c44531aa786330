using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Reads assignments. Only the method's own variables may change: anything else is a side effect.</summary>
internal sealed class AssignmentReader(
    IWalker walker,
    Flow flow,
    OperatorReader operators,
    MemberReader members,
    Arithmetic numbers,
    Conversions conversions,
    Cursor cursor)
{
    public Value Assign(IOperation operation) => operation switch
    {
        ISimpleAssignmentOperation { IsRef: false } simple => Store(simple.Target, walker.Evaluate(simple.Value)),
        IDeconstructionAssignmentOperation parts => Store(parts.Target, walker.Evaluate(parts.Value)),
        ICompoundAssignmentOperation compound => Store(compound.Target, Compound(compound), compound.IsChecked),
        IIncrementOrDecrementOperation step when OperatorReader.IsBuiltIn(step.OperatorMethod) => Step(step),
        _ => throw UnreadableException.At(operation),
    };

    public Value Store(IOperation target, Value value, bool isChecked = false)
    {
        switch (target)
        {
            case ILocalReferenceOperation { Local: var local, IsDeclaration: var isNew }:
                return Put(local, local.Type, isNew);
            case IVariableDeclaratorOperation { Symbol: var local }:
                return Put(local, local.Type, isNew: true);
            case IParameterReferenceOperation { Parameter: var parameter } when !parameter.IsPrimary():
                return Put(parameter, parameter.Type, isNew: false);
            case IDeclarationExpressionOperation declaration:
                return Store(declaration.Expression, value);
            case IDiscardOperation:
                return value;
            case ITupleOperation tuple:
                IReadOnlyList<Value> parts = members.Deconstruct(value, tuple.Elements.Length, target);
                return new Items([.. parts.Select((part, i) => Store(tuple.Elements[i], part))]);
            default:
                throw UnreadableException.At(target, "is changed, and is no local variable");
        }

        // A foreach, a deconstruction and a compound assignment convert with no operation that says so.
        Value Put(ISymbol variable, ITypeSymbol type, bool isNew)
        {
            Value converted = conversions.Convert(value, cursor.Place.Types.Resolve(type), isChecked, target);
            Value stored = Host.Retained(converted)!;
            if (isNew) flow.Declare(variable);
            flow.Bind(variable, stored);
            return stored;
        }
    }

    private Value Step(IIncrementOrDecrementOperation step)
    {
        Number before = walker.Evaluate(step.Target).AsNumber(step);
        if (before.Type.TypeKind == TypeKind.Enum) throw UnreadableException.At(step);
        var kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        Number one = conversions.Convert(numbers.Whole(Graph.True), before.Type, isChecked: false, step);
        Value after = Store(step.Target, numbers.Binary(kind, before, one, before.Type, step.IsChecked, step));
        return step.IsPostfix ? before : after;
    }

    private Value Compound(ICompoundAssignmentOperation compound)
    {
        BinaryOperatorKind kind = compound.OperatorKind;
        Value left = walker.Evaluate(compound.Target);
        Value right = walker.Evaluate(compound.Value);
        if ((left, right) is not (Number target, Number operand) || !OperatorReader.IsBuiltIn(compound.OperatorMethod))
        {
            return operators.Hoist(compound, kind, compound.OperatorMethod, compound.IsChecked, left, right);
        }

        // The compiler has already widened the right side to the type of the operation, but for a shift or an enum.
        ITypeSymbol type = kind.IsShift() || target.Type.TypeKind == TypeKind.Enum ? target.Type : operand.Type;
        Number widened = conversions.Convert(target, type, compound.IsChecked, compound);
        return numbers.Binary(kind, widened, operand, type, compound.IsChecked, compound);
    }
}
