using DensityGen.Engine.Basics;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Classes;

/// <summary>Finds, in the methods that were opened, state that can change and integer division.</summary>
internal static class BodyChecks
{
    public static List<Note> Of(Sources sources)
    {
        List<Note> notes = [];
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var pending = new Queue<IOperation>(sources.Bodies.Where(body => body.Parent is not ILocalFunctionOperation));
        while (pending.Count > 0)
        {
            foreach (IOperation operation in pending.Dequeue().DescendantsAndSelf())
            {
                if (operation is IBinaryOperation division && LosesRemainder(division)) notes.Add(IntegerDivision(division));
                if (StateRead(operation) is not { } state || !seen.Add(state)) continue;
                if (state is IFieldSymbol { IsConst: true } && sources.Body(state) is { } initializer) pending.Enqueue(initializer);
                if (CanChange(sources, state)) notes.Add(Mutable(operation, state));
            }
        }
        return notes;
    }

    /// <summary>Whether a primary constructor's parameter is ever written.</summary>
    public static bool IsAssigned(Sources sources, IParameterSymbol parameter) => sources.Declarations(parameter.ContainingType)
        .SelectMany(declaration => declaration.DescendantNodes().OfType<IdentifierNameSyntax>())
        .Any(name => name.Identifier.ValueText == parameter.Name && IsWritten(name) && parameter.Is(sources.Model(name.SyntaxTree).GetSymbolInfo(name, sources.Cancellation).Symbol));

    private static bool IsWritten(SyntaxNode target) => target.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == target,
        ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword || (argument.Parent is TupleExpressionSyntax tuple && IsWritten(tuple)),
        ParenthesizedExpressionSyntax parentheses => IsWritten(parentheses),
        var parent => parent?.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostIncrementExpression
            or SyntaxKind.PostDecrementExpression or SyntaxKind.RefExpression,
    };

    /// <summary>A member of a struct changes only with whatever holds the struct, and a local object is the method's own.</summary>
    private static ISymbol? StateRead(IOperation operation) => operation switch
    {
        { Parent: INameOfOperation } => null,
        IParameterReferenceOperation { Parameter: var parameter } when parameter.IsPrimary() => parameter,
        IMemberReferenceOperation { Member: IFieldSymbol or IPropertySymbol { IsIndexer: false }, Instance: null or (not ILocalReferenceOperation and { Type.IsValueType: false }) } reference
            when reference.Member.Locations.Any(place => place.IsInSource) => reference.Member.OriginalDefinition,
        _ => null,
    };

    private static bool CanChange(Sources sources, ISymbol state) => state switch
    {
        IFieldSymbol field => field is { IsReadOnly: false, IsConst: false, IsImplicitlyDeclared: false },
        IPropertySymbol property => property.SetMethod is { IsInitOnly: false },
        _ => IsAssigned(sources, (IParameterSymbol)state),
    };

    private static Note Mutable(IOperation read, ISymbol state)
    {
        string remedy = state switch { IFieldSymbol => "Make it readonly", IPropertySymbol => "Replace its 'set' with 'init'", _ => "Copy it to a readonly field" };
        return new(Ids.MutableState, read.Syntax.GetLocation(), $"'{state.Name}' can be reassigned, but the sampler keeps the value that it has at first use. {remedy}")
        {
            Repair = state is IParameterSymbol ? null : state.Locations[0],
        };
    }

    /// <summary>Only a quotient that goes on to be a real number counts: one that is stored or cast as an integer is meant.</summary>
    private static bool LosesRemainder(IBinaryOperation division)
    {
        if (division.OperatorKind != BinaryOperatorKind.Divide || !division.Type.IsInteger()) return false;
        if (division is { LeftOperand.ConstantValue.Value: int a, RightOperand.ConstantValue.Value: int b } && (b == 0 || (long)a % b == 0)) return false;
        IOperation? user = division.Parent;
        while (user is IUnaryOperation or IBinaryOperation or IConditionalOperation or IConversionOperation { IsImplicit: true } && user.Type.IsInteger()) user = user.Parent;
        return user is IConversionOperation or ICompoundAssignmentOperation && user.Type.IsReal();
    }

    private static Note IntegerDivision(IBinaryOperation division)
    {
        string result = division.ConstantValue.Value is int quotient ? $"is {Show.Number(quotient, 10)}" : "drops its remainder";
        return new(Ids.IntegerDivision, division.Syntax.GetLocation(), $"{UnreadableException.At(division, "divides integers").Message}, so it {result}. Make one side floating point, or cast the result to int if that is meant");
    }
}
