using DensityGen.Engine.Basics;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static DensityGen.Generator.Reading.Classes.DeclarationRules;

namespace DensityGen.Generator.Reading.Classes;

/// <summary>Reads a proposal attribute, of either form.</summary>
internal static class ProposalReader
{
    /// <exception cref="RefusedException">Its arguments are invalid.</exception>
    public static ProposalSpec Read(Sources sources, INamedTypeSymbol owner, AttributeData attribute)
    {
        double bound = attribute.Named("Bound") as double? ?? double.NaN;
        if (bound is <= 0 or double.PositiveInfinity) throw Invalid(attribute.Location("Bound"), $"Bound is {Show.Number(bound)}, but it must be positive and finite. Leave it out to have it found");
        ProposalSpec proposal = attribute.AttributeClass!.TypeArguments is [var type] ? OfType(sources, owner, type, attribute) : OfMember(sources, owner, attribute);
        if (LeadsTo(owner, ProposedType(owner, attribute), []))
        {
            throw Invalid(attribute.Location(), $"Proposal {proposal.Name} leads back to '{owner.Name}', so neither could be set up first. Name another proposal");
        }
        return proposal with { Bound = bound, Truncate = attribute.Named("Truncate") is true };
    }

    private static ProposalSpec OfMember(Sources sources, INamedTypeSymbol owner, AttributeData attribute)
    {
        ISymbol? member = Member(owner, attribute);
        if (member is null || !sources.Compilation.IsSymbolAccessibleWithin(member, owner) || !IsContinuous(ProposedType(owner, attribute)))
        {
            throw Invalid(attribute.Location(), $"The proposal must name a property or field of '{owner.Name}' whose type is an IDistribution<double>, as in nameof(Hat)");
        }
        sources.Mention(member);
        return new(member.Name, $"{(member.IsStatic ? CSharp.Type(member.ContainingType) : "this")}.{CSharp.Name(member.Name)}") { NeedsInstance = !member.IsStatic };
    }

    private static ProposalSpec OfType(Sources sources, INamedTypeSymbol owner, ITypeSymbol proposed, AttributeData attribute)
    {
        if (proposed is not INamedTypeSymbol { IsAbstract: false, IsFileLocal: false } type || !IsContinuous(type))
        {
            throw Invalid(attribute.Location(), $"'{proposed.Name}' is no distribution of one double. Propose a built-in such as Cauchy, or another [Density] class");
        }
        double[] arguments = attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Array, IsNull: false, Values: var values }]
            ? [.. values.Select(value => value.Value as double? ?? double.NaN)]
            : [];
        IMethodSymbol[] constructors = [.. type.InstanceConstructors.Where(c => sources.Compilation.IsSymbolAccessibleWithin(c, owner) && c.Parameters.All(p => p.IsOptional || p.Type.IsNumber()))];
        IMethodSymbol constructor = constructors.Where(c => Takes(c, arguments)).OrderBy(c => c.Parameters.Count(p => p.Type.SpecialType != SpecialType.System_Double)).FirstOrDefault()
            ?? throw Invalid(attribute.Location(), $"{type.Name} has no constructor that takes ({string.Join(", ", arguments.Select(Show.Exact))}). " + (constructors.Length == 0
                ? "Give it through a property, with [Proposal(nameof(Member))]"
                : $"Give it ({string.Join(", ", constructors[0].Parameters.Select(p => p.Name))})"));
        sources.Mention(constructor);

        IEnumerable<string> literals = arguments.Select((value, i) =>
            (constructors.Length == 1 && constructor.Parameters[i].Type.SpecialType == SpecialType.System_Double ? "" : $"({constructor.Parameters[i].Type})") + CSharp.Number(value));
        var proposal = new ProposalSpec(arguments.Length == 0 ? type.Name : Families.Name(type.Name, arguments), $"new {CSharp.Type(type)}({string.Join(", ", literals)})");
        if (type.ContainingNamespace.ToDisplayString() != "DensityGen.Distributions" || Families.Parameters(type.Name) is null)
        {
            return proposal with { Density = ConstantDensity(sources, type, constructor, arguments) };
        }
        arguments = Families.WithDefaults(type.Name, arguments);
        return Families.Check(type.Name, arguments) is var (parameter, given, requirement)
            ? throw Invalid(attribute.Location(), $"Proposal {proposal.Name} is invalid: {parameter} is {Show.Number(given)}, but it must be {requirement}")
            : proposal with { Family = type.Name, Arguments = new(arguments) };
    }

    private static bool Takes(IMethodSymbol constructor, double[] arguments) => arguments.Length <= constructor.Parameters.Length && constructor.Parameters.All(p =>
        p.Ordinal >= arguments.Length ? p.IsOptional
        : p.Type.SpecialType is SpecialType.System_Double or SpecialType.System_Single
            || (p.Type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64 && Doubles.IsInteger(arguments[p.Ordinal]) && Math.Abs(arguments[p.Ordinal]) <= int.MaxValue));

    /// <summary>The kernel of another density class with its arguments filled in; null if it has to wait for run time.</summary>
    private static ProblemSpec? ConstantDensity(Sources sources, INamedTypeSymbol type, IMethodSymbol constructor, double[] arguments)
    {
        if (type.Attribute("Density") is null || type.IsGenericType) return null;

        // Its own faults are reported on it, not here.
        var other = new Sources(sources.Compilation, null, sources.Cancellation);
        try
        {
            bool isPrimary = other.Declarations(type).Any() && other.Declarations(constructor).Any(syntax => syntax is TypeDeclarationSyntax);
            var declared = new DeclaredDensity(type);
            var known = constructor.Parameters.Where(p => isPrimary && p.Ordinal < arguments.Length && p.Type.SpecialType != SpecialType.System_Single && !BodyChecks.IsAssigned(other, p))
                .ToDictionary(p => p.Name, p => arguments[p.Ordinal]);
            ProblemSpec problem = DensityReader.ReadProblem(other, declared, known, []);
            CheckArguments(declared, problem);
            return declared.HasKernel && problem.Formulas[0].IsConstant ? problem with { Formulas = new([problem.Formulas[0]]) } : null;
        }
        catch (RefusedException)
        {
            return null;
        }
        finally
        {
            sources.Trees.UnionWith(other.Trees);
        }
    }

    private static ISymbol? Member(INamedTypeSymbol owner, AttributeData attribute) => attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: string name }]
        ? owner.Lineage().SelectMany(type => type.GetMembers(name)).FirstOrDefault(member => member is IFieldSymbol or IPropertySymbol { GetMethod: not null })
        : null;

    private static ITypeSymbol? ProposedType(INamedTypeSymbol owner, AttributeData attribute) =>
        attribute.AttributeClass!.TypeArguments.FirstOrDefault() ?? Member(owner, attribute) switch
        {
            IFieldSymbol field => field.Type,
            var member => (member as IPropertySymbol)?.Type,
        };

    /// <summary>The interface of a density class is not there yet when the generator runs, so its methods tell.</summary>
    private static bool IsContinuous(ITypeSymbol? type) => type is INamedTypeSymbol named && (
        named.AllInterfaces.Prepend(named).Any(face => face is { Name: "IDistribution", ContainingNamespace.Name: "DensityGen", TypeArguments: [{ SpecialType: SpecialType.System_Double }] })
        || named.Lineage().Any(level => level.Attribute("Density") is not null
            && DeclaredDensity.MarkedMethods(level).All(entry => entry.Method.Parameters is [{ Type.SpecialType: SpecialType.System_Double }])));

    private static bool LeadsTo(INamedTypeSymbol owner, ITypeSymbol? from, List<ISymbol> seen)
    {
        if (from is not INamedTypeSymbol { OriginalDefinition: var type } || seen.Exists(earlier => earlier.Is(type))) return false;
        seen.Add(type);
        return type.Is(owner) || DeclaredDensity.MarkedMethods(type).SelectMany(entry => entry.Method.Parameters).Append<ISymbol>(type).SelectMany(target => target.GetAttributes())
            .Any(attribute => attribute.OwnName() == "Proposal" && LeadsTo(owner, ProposedType(type, attribute), seen));
    }
}
