using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DensityGen.Generator.Reading.Classes;

/// <summary>What creating an instance does: how it checks and stores its arguments, and whether it does more.</summary>
internal sealed class StoredState
{
    private readonly Sources sources;
    private readonly IMethodSymbol constructor;

    public StoredState(Sources sources, INamedTypeSymbol type, IMethodSymbol constructor)
    {
        (this.sources, this.constructor) = (sources, constructor);
        if (type.BaseType is { SpecialType: not SpecialType.System_Object } parent)
        {
            Obstacle = $"its base class '{parent.Name}' has a constructor to run. Move the state into the density";
        }
        foreach (ISymbol member in type.GetMembers().Where(member => !member.IsStatic)) ReadInitializer(member);
        foreach (var body in sources.Declarations(constructor).OfType<ConstructorDeclarationSyntax>()) ReadBody(body);
        Settable = type.Lineage()
            .SelectMany(level => level.GetMembers())
            .FirstOrDefault(member => IsRequired(member) || (IsSettable(member) && !IsStored(member)));
    }

    public List<(string Member, string Code)> Stores { get; } = [];

    public List<CheckSpec> Checks { get; } = [];

    /// <summary>What more it does, and the way out.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>State that is not among the constructor's parameters.</summary>
    public ISymbol? Settable { get; }

    private static bool IsRequired(ISymbol member) =>
        member is IFieldSymbol { IsRequired: true } or IPropertySymbol { IsRequired: true };

    private static bool IsSettable(ISymbol member) => member switch
    {
        { IsStatic: true } => false,
        IFieldSymbol field => field is { IsReadOnly: false, DeclaredAccessibility: not Accessibility.Private },
        _ => member is IPropertySymbol { SetMethod.DeclaredAccessibility: not Accessibility.Private },
    };

    private bool IsStored(ISymbol member) => Stores.Exists(store => store.Member == member.Name)
        || member.DeclaringSyntaxReferences.Any(place => place.GetSyntax() is ParameterSyntax);

    private void ReadInitializer(ISymbol member)
    {
        if (member is not (IFieldSymbol or IPropertySymbol)) return;
        SyntaxNode? declaration = sources.Declarations(member).FirstOrDefault();
        if (declaration is ParameterSyntax && member is IPropertySymbol)
        {
            Stores.Add((member.Name, CSharp.Name(member.Name)));
        }
        EqualsValueClauseSyntax? initializer = declaration switch
        {
            VariableDeclaratorSyntax field => field.Initializer,
            PropertyDeclarationSyntax property => property.Initializer,
            _ => null,
        };
        if (initializer?.Value is not { } value || TryStore(member, value)) return;
        Optional<object?> constant = sources.Model(value.SyntaxTree).GetConstantValue(value, sources.Cancellation);
        if (!constant.HasValue)
        {
            Obstacle ??= $"it computes '{member.Name}' when it is created. Compute that in the kernel instead";
        }
        else if (PlainType(member) is { } type && type.IsNumber())
        {
            Stores.Add((member.Name, $"({CSharp.Constant(constant.Value, type)})"));
        }
    }

    private void ReadBody(ConstructorDeclarationSyntax declaration)
    {
        IEnumerable<ExpressionSyntax?> steps = declaration.Body is { } block
            ? block.Statements.Select(statement => (statement as ExpressionStatementSyntax)?.Expression)
            : [declaration.ExpressionBody?.Expression];
        if (steps.All(step => step is AssignmentExpressionSyntax store ? TryAssign(store) : TryCheck(step))) return;
        Obstacle ??= "its constructor does more than store its arguments. "
            + "Check numbers by calling a static method, and move the rest into the kernel";
    }

    private bool TryCheck(ExpressionSyntax? step)
    {
        if (step is null || CheckReader.Read(sources, constructor, step) is not { } check) return false;
        Checks.Add(check);
        return true;
    }

    private bool TryAssign(AssignmentExpressionSyntax assignment)
    {
        if (!assignment.IsKind(SyntaxKind.SimpleAssignmentExpression)) return false;
        if (assignment is not { Left: TupleExpressionSyntax targets, Right: TupleExpressionSyntax values })
        {
            return TryAssign(assignment.Left, assignment.Right);
        }
        return targets.Arguments.Count == values.Arguments.Count
            && targets.Arguments.Zip(values.Arguments, (a, b) => TryAssign(a.Expression, b.Expression)).All(ok => ok);
    }

    private bool TryAssign(ExpressionSyntax target, ExpressionSyntax value)
    {
        if (target is MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } access) target = access.Name;
        return target is SimpleNameSyntax name && sources.Meaning(name) is { } member && TryStore(member, value);
    }

    private bool TryStore(ISymbol member, ExpressionSyntax value)
    {
        if (value is not IdentifierNameSyntax name || sources.Meaning(name) is not IParameterSymbol given) return false;
        if (member.IsStatic || !given.ContainingSymbol.Is(constructor)) return false;
        if (PlainType(member) is not { } type) return false;
        var conversion = sources.Compilation.ClassifyCommonConversion(given.Type, type);
        if (!conversion.IsImplicit || conversion.IsUserDefined) return false;
        string code = CSharp.Name(given.Name);
        Stores.Add((member.Name, conversion.IsIdentity ? code : $"(({CSharp.Type(type)}){code})"));
        return true;
    }

    /// <summary>The type of a field, or of a property that runs no code.</summary>
    private ITypeSymbol? PlainType(ISymbol member)
    {
        if (member is not IPropertySymbol property) return (member as IFieldSymbol)?.Type;
        bool isAutomatic = sources.Declarations(property).FirstOrDefault() is PropertyDeclarationSyntax declaration
            && declaration.AccessorList?.Accessors.All(part => part is { Body: null, ExpressionBody: null }) == true
            && !declaration.Modifiers.Any(SyntaxKind.PartialKeyword);
        return isAutomatic ? property.Type : null;
    }
}
