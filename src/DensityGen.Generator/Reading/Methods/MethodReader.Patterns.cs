using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

// Patterns, and both kinds of switch.
internal sealed partial class MethodReader
{
    private Value Switch(ISwitchExpressionOperation choice, Value subject, int from) => Step(() =>
    {
        if (from == choice.Arms.Length) return numbers.Thrown;
        ISwitchExpressionArmOperation arm = choice.Arms[from];
        int matches = Match(arm.Pattern, arm.Guard, subject);
        return Branch(matches, () => Evaluate(arm.Value), () => Switch(choice, subject, from + 1))!;
    });

    private Value? Switch(ISwitchOperation choice, Value subject, int from) => Step(() =>
    {
        if (from == choice.Cases.Length)
        {
            return choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default)) is { } rest ? Execute(rest.Body, 0) : null;
        }
        int matches = choice.Cases[from].Clauses.Aggregate(Graph.False, (earlier, clause) => graph.Call(Operation.Or, earlier, clause switch
        {
            IPatternCaseClauseOperation pattern => Match(pattern.Pattern, pattern.Guard, subject),
            ISingleValueCaseClauseOperation single => Compare(BinaryOperatorKind.Equals, subject, single.Value),
            _ => Graph.False,
        }));
        return Branch(matches, () => Execute(choice.Cases[from].Body, 0), () => Switch(choice, subject, from + 1));
    });

    private int Match(IPatternOperation pattern, IOperation? guard, Value subject)
    {
        int matches = Match(pattern, subject);
        return guard is null ? matches : NumberOf(Branch(matches, () => Evaluate(guard), () => numbers.Condition(Graph.False)), guard).Node;
    }

    private int Match(IPatternOperation pattern, Value subject) => Step(() =>
    {
        switch (pattern)
        {
            case IDiscardPatternOperation:
                return Graph.True;
            case IDeclarationPatternOperation declaration when declaration.MatchesNull || (subject is Number && pattern.InputType.Is(declaration.MatchedType)):
                if (declaration.DeclaredSymbol is { } variable) Declare(variable, subject);
                return Graph.True;
            case IConstantPatternOperation constant:
                return Compare(BinaryOperatorKind.Equals, subject, constant.Value);
            case IRelationalPatternOperation relation when subject is Number:
                return Compare(relation.OperatorKind, subject, relation.Value);
            case INegatedPatternOperation negation:
                return graph.Call(Operation.Not, Match(negation.Pattern, subject));
            case IBinaryPatternOperation both:
                return graph.Call(both.OperatorKind == BinaryOperatorKind.And ? Operation.And : Operation.Or, Match(both.LeftPattern, subject), Match(both.RightPattern, subject));
            case IRecursivePatternOperation { PropertySubpatterns.IsEmpty: true, DeclaredSymbol: null, DeconstructionSubpatterns: var parts } when subject is Items:
                return parts.Zip(Deconstruct(subject, parts.Length, pattern), Match).Aggregate(Graph.True, (a, b) => graph.Call(Operation.And, a, b));
            default:
                throw UnreadableException.At(pattern);
        }
    });

    private int Compare(BinaryOperatorKind kind, Value subject, IOperation constant)
    {
        ITypeSymbol boolean = numbers.TypeOf(SpecialType.System_Boolean);
        while (constant is IConversionOperation { ConstantValue.HasValue: false } conversion) constant = conversion.Operand;
        switch (subject, constant.ConstantValue)
        {
            case (Host, { HasValue: true, Value: null or string } pattern):
                string text = pattern.Value is string value ? CSharp.Text(value) : "null";
                return NumberOf(hoister.Hoist(constant, boolean, $"({Node.Hole} is {text})", subject), constant).Node;

            // As a pattern, NaN matches the one value that differs from itself.
            case (Number number, { Value: double.NaN or float.NaN }):
                return numbers.Binary(BinaryOperatorKind.NotEquals, number, number, boolean, false, constant).Node;
            case (Number number, _) when NumberOf(constant) is var other && other.Type.Is(number.Type):
                return numbers.Binary(kind, number, other, boolean, false, constant).Node;
            default:
                throw UnreadableException.At(constant);
        }
    }
}
