using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

// Expressions, and which part reads each kind.
internal sealed partial class MethodReader
{
    private Number NumberOf(IOperation operation) => NumberOf(Evaluate(operation), operation);

    private static Number NumberOf(Value? value, IOperation source) => value as Number ?? throw UnreadableException.At(source);

    /// <summary>Whether an operator is the language's own, also where generic math names it through an interface.</summary>
    private static bool IsBuiltIn(IMethodSymbol? method) => method is null || method.IsFrom("System");

    private Value Evaluate(IOperation operation) => Step(() => operation switch
    {
        { ConstantValue: { HasValue: true, Value: var constant } } => Constant(constant, operation),
        IParameterReferenceOperation { Parameter: var parameter } when parameter.IsPrimary() => PrimaryParameter(parameter, operation),
        IParameterReferenceOperation reference => Variable(reference.Parameter, operation),
        ILocalReferenceOperation reference => Variable(reference.Local, operation),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } when Place.This is { } self => self,
        IFieldReferenceOperation field => Field(field),
        IPropertyReferenceOperation property => Property(property),
        IArrayElementReferenceOperation element => Element(Evaluate(element.ArrayReference), element.Indices, element),
        IConversionOperation conversion => Convert(conversion),
        IUnaryOperation unary => Unary(unary),
        IBinaryOperation binary => Binary(binary),
        IConditionalOperation { WhenFalse: { } otherwise, IsRef: false } choice => Branch(NumberOf(choice.Condition).Node, () => Evaluate(choice.WhenTrue), () => Evaluate(otherwise))!,
        ICoalesceOperation coalesce => Coalesce(coalesce),
        ISwitchExpressionOperation choice => Switch(choice, Host.Retained(Evaluate(choice.Value))!, 0),
        IIsPatternOperation test => numbers.Condition(Match(test.Pattern, Evaluate(test.Value))),
        IInvocationOperation call => Invoke(call),
        IObjectCreationOperation { Initializer: null, Constructor: { } constructor } creation => Create(constructor, creation),
        IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => Capture(lambda.Symbol, lambda.Body, Place.This),
        IDelegateCreationOperation { Target: IMethodReferenceOperation group } => Capture(group.Method, null, Receiver(group.Instance, group.Method)),
        ITupleOperation tuple => List(tuple.Elements),
        IArrayCreationOperation { DimensionSizes.Length: 1, Initializer: { } initializer } => List(initializer.ElementValues),
        { Kind: NewerKinds.CollectionExpression } when Sequences.KeepsOrder(operation.Type) => List(operation.ChildOperations),
        IAssignmentOperation or IIncrementOrDecrementOperation => Assign(operation),
        IDefaultValueOperation { Type: { IsReferenceType: true } or { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } } => Constant(null, operation),
        IThrowOperation when operation.Parent?.Type.IsNumber() == true => numbers.Thrown,
        _ => throw UnreadableException.At(operation),
    });

    private Items List(IEnumerable<IOperation> elements) => new([.. elements.Select(element => Host.Retained(Evaluate(element))!)]);

    private Value Constant(object? constant, IOperation operation) => (constant, TypeOf(operation)) switch
    {
        (null, null) => new Host("null", [], null) { Holder = Holder.Nobody },
        (null, var type) => new Host($"(({hoister.TypeName(type, operation)})null)", [], type) { Holder = Holder.Nobody },
        (string text, var type) => new Host(CSharp.Text(text), [], type),
        (_, { } type) when type.IsNumber() => numbers.Constant(constant, type),
        _ => throw UnreadableException.At(operation),
    };

    private Value Variable(ISymbol variable, IOperation reference) =>
        state.Variables.TryGetValue(variable, out Value? value) && value is not Lost
            ? value
            : throw UnreadableException.At(reference, "is set in a way that cannot be followed");

    private Value Convert(IConversionOperation conversion)
    {
        Value operand = Evaluate(conversion.Operand);
        ITypeSymbol? to = TypeOf(conversion);
        if (conversion.IsTryCast && !conversion.Conversion.IsImplicit) throw UnreadableException.At(conversion);
        if (conversion.OperatorMethod is { } method && !IsBuiltIn(method))
        {
            policy.Require(method, null, [operand], conversion);
            if (operand is not (Host or Number)) throw UnreadableException.At(conversion);
            Value converted = conversions.Convert(operand, to, conversion.IsChecked, conversion);
            return converted is Host { Holder: Holder.Nobody } host ? host with { Holder = Holder.Method } : converted;
        }

        // What the method builds itself has no C# to cast, so it may only be seen as another sequence, delegate or tuple.
        bool isView = conversion.Conversion is { IsIdentity: true } or { IsReference: true, IsImplicit: true } || conversion.Operand.Type is null
            || conversion.Operand.Kind == NewerKinds.CollectionExpression || Sequences.IsSpan(to) || to is { IsTupleType: true };
        return operand is Host or Number || isView ? conversions.Convert(operand, to, conversion.IsChecked, conversion) : throw UnreadableException.At(conversion);
    }

    /// <summary>The right side runs only where the left is null, which may be what makes it safe.</summary>
    private Value Coalesce(ICoalesceOperation coalesce)
    {
        if (Evaluate(coalesce.Value) is not Host left) throw UnreadableException.At(coalesce);
        int isNull = NumberOf(hoister.Hoist(coalesce, numbers.TypeOf(SpecialType.System_Boolean), $"({Node.Hole} is null)", left), coalesce).Node;
        if (coalesce.Type.IsNumber()) return Branch(isNull, () => Evaluate(coalesce.WhenNull), () => conversions.Convert(left, TypeOf(coalesce), false, coalesce))!;
        Value right = Branch(isNull, () => Evaluate(coalesce.WhenNull), () => null)!;
        return hoister.Hoist(coalesce, coalesce.Type, $"({Node.Hole} ?? {Node.Hole})", left, right);
    }

    private Number Unary(IUnaryOperation unary)
    {
        if (!IsBuiltIn(unary.OperatorMethod) || TypeOf(unary) is not { } type || !type.IsNumber()) throw UnreadableException.At(unary);
        Number operand = NumberOf(unary.Operand);
        return unary.OperatorKind switch
        {
            UnaryOperatorKind.Plus => operand,
            UnaryOperatorKind.Minus => numbers.Negate(operand, type, unary.IsChecked, unary),
            UnaryOperatorKind.Not => numbers.Condition(graph.Call(Operation.Not, operand.Node)),
            UnaryOperatorKind.BitwiseNegation when type.IsInteger() =>
                numbers.Binary(BinaryOperatorKind.ExclusiveOr, operand, numbers.FromLiteral(Literals.Wrap(-1, type, isChecked: false), type), type, false, unary),
            _ => throw UnreadableException.At(unary),
        };
    }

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
                left = ShortCircuit(NumberOf(left, binary).Node, binary);
                continue;
            }
            Value right = Evaluate(binary.RightOperand);
            left = left is Number a && right is Number b && IsBuiltIn(binary.OperatorMethod) && TypeOf(binary) is { } type && type.IsNumber()
                ? numbers.Binary(binary.OperatorKind, a, b, type, binary.IsChecked, binary)
                : binary.LeftOperand.Type is ITypeParameterSymbol ? throw UnreadableException.At(binary)
                : HoistOperator(binary, binary.OperatorKind, binary.OperatorMethod, binary.IsChecked, left, right);
        }
        return left;
    }

    /// <summary>The right side is read under the left, which may be what makes it safe.</summary>
    private Number ShortCircuit(int first, IBinaryOperation binary)
    {
        bool isAnd = binary.OperatorKind == BinaryOperatorKind.ConditionalAnd;
        int second = Graph.False;
        Branch(isAnd ? first : graph.Call(Operation.Not, first), () => numbers.Condition(second = NumberOf(binary.RightOperand).Node), () => null);
        return numbers.Condition(graph.Call(isAnd ? Operation.And : Operation.Or, first, second));
    }

    private Value HoistOperator(IOperation source, BinaryOperatorKind kind, IMethodSymbol? method, bool isChecked, Value left, Value right)
    {
        // Such an operator is not found from its operands' types alone.
        bool isElsewhere = method is not null && (!method.IsStatic || method.ContainingType.TypeKind == TypeKind.Interface || method.ContainingType.IsExtensionBlock());
        if (isElsewhere || Operators.Token(kind) is not { } token) throw UnreadableException.At(source);
        if (method is not null) policy.Require(method, null, [left, right], source);
        ITypeSymbol? type = source is ICompoundAssignmentOperation { IsLifted: false } && method is not null ? method.ReturnType : source.Type;
        return hoister.Hoist(source, type, Operators.InContext($"{Node.Hole} {token} {Node.Hole}", isChecked), left, right);
    }
}
