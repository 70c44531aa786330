using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Reads patterns, and both kinds of switch. A match is the node of its condition.</summary>
internal sealed class PatternReader(
    IWalker walker, Flow flow, MemberReader members, Arithmetic numbers, Hoister hoister, Budget budget)
{
    private readonly Graph graph = numbers.Graph;

    public Value Switch(ISwitchExpressionOperation choice) => FromArm(choice, Subject(choice.Value), 0);

    public void Switch(ISwitchOperation choice)
    {
        FromSection(choice, Subject(choice.Value), 0);
        flow.EndLoopOrSwitch();
    }

    public int Match(IPatternOperation pattern, Value subject) => budget.Step(() =>
    {
        switch (pattern)
        {
            case IDiscardPatternOperation:
                return Graph.True;
            case IDeclarationPatternOperation declaration when AlwaysMatches(declaration, subject):
                if (declaration.DeclaredSymbol is { } variable) flow.Declare(variable, subject);
                return Graph.True;
            case IDeclarationPatternOperation { MatchedType: var type } declaration
                when subject is Host host && type.Is(WithoutNull(host.Type)):
                return MatchNotNull(host, declaration.DeclaredSymbol, pattern);
            case IRecursivePatternOperation { PropertySubpatterns: [], DeconstructionSubpatterns: [] } any
                when subject is Host host && any.MatchedType.Is(WithoutNull(host.Type)):
                return MatchNotNull(host, any.DeclaredSymbol, pattern);
            case IConstantPatternOperation constant:
                return Compare(BinaryOperatorKind.Equals, subject, constant.Value);
            case IRelationalPatternOperation relation when subject is Number:
                return Compare(relation.OperatorKind, subject, relation.Value);
            case INegatedPatternOperation negation:
                return graph.Call(Operation.Not, Match(negation.Pattern, subject));
            case IBinaryPatternOperation both:
                Operation join = both.OperatorKind == BinaryOperatorKind.And ? Operation.And : Operation.Or;
                return graph.Call(join, Match(both.LeftPattern, subject), Match(both.RightPattern, subject));
            case IRecursivePatternOperation { PropertySubpatterns.IsEmpty: true, DeclaredSymbol: null } tuple
                when subject is Items:
                IReadOnlyList<IPatternOperation> parts = tuple.DeconstructionSubpatterns;
                IEnumerable<int> matches = parts.Zip(members.Deconstruct(subject, parts.Count, pattern), Match);
                return matches.Aggregate(Graph.True, (a, b) => graph.Call(Operation.And, a, b));
            default:
                throw UnreadableException.At(pattern);
        }
    });

    private static bool AlwaysMatches(IDeclarationPatternOperation pattern, Value subject) =>
        pattern.MatchesNull || (subject is Number && pattern.InputType.Is(pattern.MatchedType));

    private static bool IsDefault(ISwitchCaseOperation section) =>
        section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default);

    private static ITypeSymbol? WithoutNull(ITypeSymbol? type) => type switch
    {
        INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable =>
            nullable.TypeArguments[0],
        _ => type is { IsReferenceType: true } ? type : null,
    };

    private int MatchNotNull(Host subject, ISymbol? variable, IOperation pattern)
    {
        if (variable is not null)
        {
            ITypeSymbol? type = WithoutNull(subject.Type);
            string unwrapped = $"{Node.Hole}.GetValueOrDefault()";
            flow.Declare(variable, type.Is(subject.Type) ? subject : hoister.Hoist(pattern, type, unwrapped, subject));
        }
        ITypeSymbol boolean = numbers.TypeOf(SpecialType.System_Boolean);
        return hoister.Hoist(pattern, boolean, $"({Node.Hole} is not null)", subject).AsNumber(pattern).Node;
    }

    private Value Subject(IOperation expression) => Host.Retained(walker.Evaluate(expression))!;

    private Value FromArm(ISwitchExpressionOperation choice, Value subject, int from) => budget.Step(() =>
    {
        if (from == choice.Arms.Length) return numbers.Thrown;
        ISwitchExpressionArmOperation arm = choice.Arms[from];
        int matches = Match(arm.Pattern, arm.Guard, subject);
        return flow.Branch(matches, () => walker.Evaluate(arm.Value), () => FromArm(choice, subject, from + 1))!;
    });

    private Value? FromSection(ISwitchOperation choice, Value subject, int from) => budget.Step(() =>
    {
        if (from == choice.Cases.Length)
        {
            return choice.Cases.FirstOrDefault(IsDefault) is { } rest ? walker.Execute(rest.Body) : null;
        }
        ISwitchCaseOperation section = choice.Cases[from];
        int matches = Graph.False;
        foreach (ICaseClauseOperation clause in section.Clauses)
        {
            matches = graph.Call(Operation.Or, matches, Match(clause, subject));
        }
        return flow.Branch(matches, () => walker.Execute(section.Body), () => FromSection(choice, subject, from + 1));
    });

    private int Match(ICaseClauseOperation clause, Value subject) => clause switch
    {
        IPatternCaseClauseOperation pattern => Match(pattern.Pattern, pattern.Guard, subject),
        ISingleValueCaseClauseOperation single => Compare(BinaryOperatorKind.Equals, subject, single.Value),
        _ => Graph.False,
    };

    private int Match(IPatternOperation pattern, IOperation? guard, Value subject)
    {
        int matches = Match(pattern, subject);
        if (guard is null) return matches;
        Value? both = flow.Branch(matches, () => walker.Evaluate(guard), () => numbers.Condition(Graph.False));
        return both.AsNumber(guard).Node;
    }

    private int Compare(BinaryOperatorKind kind, Value subject, IOperation constant)
    {
        ITypeSymbol boolean = numbers.TypeOf(SpecialType.System_Boolean);
        while (constant is IConversionOperation { ConstantValue.HasValue: false } cast) constant = cast.Operand;
        switch (subject, constant.ConstantValue)
        {
            case (Host, { HasValue: true, Value: null or string } pattern):
                string text = pattern.Value is string value ? CSharp.Text(value) : "null";
                return hoister.Hoist(constant, boolean, $"({Node.Hole} is {text})", subject).AsNumber(constant).Node;

            // As a pattern, NaN matches the one value that differs from itself.
            case (Number number, { Value: double.NaN or float.NaN }):
                return numbers.Binary(BinaryOperatorKind.NotEquals, number, number, boolean, false, constant).Node;
            case (Number number, _) when walker.NumberOf(constant) is var other && other.Type.Is(number.Type):
                return numbers.Binary(kind, number, other, boolean, false, constant).Node;
            default:
                throw UnreadableException.At(constant);
        }
    }
}
