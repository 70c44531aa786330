using System.Globalization;
using DensityGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading;

// Expressions, and which part reads each kind.
internal sealed partial class MethodReader
{
    // Newer than the Roslyn that this is built on.
    private const OperationKind CollectionExpression = (OperationKind)127;

    private int NumberOf(IOperation operation) => NumberOf(Evaluate(operation), operation);

    private static int NumberOf(Value? value, IOperation source) => value is Number number ? number.Node : throw UnreadableException.At(source);

    private Value Evaluate(IOperation operation) => Step(() => operation switch
    {
        { ConstantValue: { HasValue: true, Value: var constant } } => Constant(constant, operation),
        IParameterReferenceOperation { Parameter: var parameter } when parameter.IsPrimary() => PrimaryParameter(parameter, operation),
        IParameterReferenceOperation reference => Variable(reference.Parameter, operation),
        ILocalReferenceOperation reference => Variable(reference.Local, operation),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } when context.This is { } self => self,
        IFieldReferenceOperation field => Field(field),
        IPropertyReferenceOperation property => Property(property),
        IArrayElementReferenceOperation element => Element(Evaluate(element.ArrayReference), element.Indices, element),
        IConversionOperation conversion => Convert(conversion),
        IUnaryOperation unary => Unary(unary),
        IBinaryOperation binary => Binary(binary),
        IConditionalOperation { WhenFalse: { } otherwise, IsRef: false } choice => Branch(NumberOf(choice.Condition), () => Evaluate(choice.WhenTrue), () => Evaluate(otherwise))!,
        ICoalesceOperation coalesce => Hoist(operation, $"({Node.Hole} ?? {Node.Hole})", Operand(coalesce.Value), Operand(coalesce.WhenNull)),
        ISwitchExpressionOperation choice => Switch(choice, Evaluate(choice.Value), 0),
        IIsPatternOperation test => new Number(Match(test.Pattern, Evaluate(test.Value))),
        IInvocationOperation call => Invoke(call),
        IObjectCreationOperation { Initializer: null, Constructor: { } constructor } creation => Create(constructor, creation),
        IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => new Function(lambda.Symbol, lambda.Body, context.This),
        IDelegateCreationOperation { Target: IMethodReferenceOperation group } => new Function(group.Method, null, Receiver(group.Instance, group.Method)),
        ITupleOperation tuple => List(tuple.Elements),
        IArrayCreationOperation { DimensionSizes.Length: 1, Initializer: { } initializer } => List(initializer.ElementValues),
        { Kind: CollectionExpression } when Sequences.KeepsOrder(operation.Type) => List(operation.ChildOperations),
        IAssignmentOperation or IIncrementOrDecrementOperation => Assign(operation),
        IThrowOperation when operation.Parent?.Type.IsNumber() == true => NotANumber,
        _ => throw UnreadableException.At(operation),
    });

    private Items List(IEnumerable<IOperation> elements) => new([.. elements.Select(Evaluate)]);

    private Value Constant(object? constant, IOperation operation) => constant switch
    {
        null => new Host("null", [], null),
        string text => new Host(CSharp.Text(text), [], operation.Type),
        char letter => new Number(graph.Constant(letter)),
        _ => new Number(graph.Constant(System.Convert.ToDouble(constant, CultureInfo.InvariantCulture))),
    };

    private Value Variable(ISymbol variable, IOperation reference) =>
        state.Variables.TryGetValue(variable, out Value? value) && value is not Lost
            ? value
            : throw UnreadableException.At(reference, "is set in a way that cannot be followed");

    private Value Convert(IConversionOperation conversion)
    {
        Value operand = Evaluate(conversion.Operand);
        ITypeSymbol? from = conversion.Operand.Type, to = conversion.Type;
        if (operand is Number number && to.IsNumber()) return from.IsReal() && to.IsInteger() ? new Number(graph.Call("Truncate", number.Node)) : number;
        bool isView = conversion.Conversion is { IsIdentity: true } or { IsReference: true, IsImplicit: true } || from is null
            || conversion.Operand.Kind == CollectionExpression || (Sequences.IsSpan(to) && Sequences.KeepsOrder(from));
        if (isView && operand is not Number) return operand;

        // A tuple's elements may only widen.
        if (operand is Items && conversion.Conversion.IsImplicit && to is INamedTypeSymbol { IsTupleType: true } tuple && tuple.TupleElements.All(e => e.Type.IsNumber())) return operand;
        return Hoist(conversion, $"(({TypeName(to, conversion)}){Node.Hole})", (operand, from));
    }

    private Number Unary(IUnaryOperation unary) => unary switch
    {
        { OperatorMethod: not null } when !unary.Type.IsNumber() => throw UnreadableException.At(unary),
        { OperatorKind: UnaryOperatorKind.Plus } => new Number(NumberOf(unary.Operand)),
        { OperatorKind: UnaryOperatorKind.Minus } => new Number(graph.Call("Negate", NumberOf(unary.Operand))),
        { OperatorKind: UnaryOperatorKind.Not } => new Number(graph.Call("Not", NumberOf(unary.Operand))),
        _ => throw UnreadableException.At(unary),
    };

    /// <summary>Walks down the left side in a loop, since a long sum nests as deep as it has terms.</summary>
    private Value Binary(IBinaryOperation outermost)
    {
        var pending = new Stack<IBinaryOperation>([outermost]);
        while (pending.Peek().LeftOperand is IBinaryOperation { ConstantValue.HasValue: false } inner) pending.Push(inner);
        Value left = Evaluate(pending.Peek().LeftOperand);
        foreach (IBinaryOperation binary in pending)
        {
            if (binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr)
            {
                // The right side is read under the left, which may be what makes it safe.
                bool isAnd = binary.OperatorKind == BinaryOperatorKind.ConditionalAnd;
                int first = NumberOf(left, binary), second = Graph.False;
                Branch(isAnd ? first : graph.Call("Not", first), () => new Number(second = NumberOf(binary.RightOperand)), () => null);
                left = new Number(graph.Call(isAnd ? "And" : "Or", first, second));
            }
            else
            {
                left = Operate(binary, binary.OperatorKind, (left, binary.LeftOperand.Type), Operand(binary.RightOperand));
            }
        }
        return left;
    }

    private Value Operate(IOperation source, BinaryOperatorKind kind, (Value Value, ITypeSymbol? Type) left, (Value Value, ITypeSymbol? Type) right)
    {
        if (left.Value is Number a && right.Value is Number b && Operators.Apply(graph, kind, a.Node, b.Node, left.Type, right.Type) is { } node) return new Number(node);
        return Hoist(source, $"({Node.Hole} {Operators.Token(kind) ?? throw UnreadableException.At(source)} {Node.Hole})", left, right);
    }

    private (Value Value, ITypeSymbol? Type) Operand(IOperation operation) => (Evaluate(operation), operation.Type);
}
