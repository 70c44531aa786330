using System.Globalization;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Problems;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Classes;

/// <summary>
/// The kernel and the rules of one of the library's own density classes, as text in an attribute. A user's build has
/// no source for them, and reads this to fit one as a proposal. The writer and the reader ship in one package.
/// </summary>
/// <remarks>
/// The first line is the kernel's role. Each other is a node, or a rule with the places of its parameter and limit.
/// </remarks>
internal static class FamilyRecord
{
    private const string Require = "global::DensityGen.Arguments.Require";
    private const string Constant = "constant", Coordinate = "x", Parameter = "parameter", Check = "rule";

    /// <summary>Null outside the library, and for a kernel that has more in it than its parameters.</summary>
    public static string? Write(Sources sources, INamedTypeSymbol type, ProblemSpec problem)
    {
        if (sources.Compilation.Assembly.GetTypeByMetadataName(DensitySpec.RecordAttribute) is null) return null;
        if (type is not { DeclaredAccessibility: Accessibility.Public, InstanceConstructors: [var constructor] })
        {
            return null;
        }
        if (constructor.Parameters.IsEmpty || problem.IsDiscrete || problem.IsJoint) return null;
        if (problem.Formulas[0] is not { Role: <= Role.LogKernel, IsProbed: false } kernel) return null;

        var state = new StoredState(sources, type, constructor);
        string?[] lines =
        [
            kernel.Role.ToString(),
            .. kernel.Nodes.Select(node => Line(node, state, constructor)),
            .. state.Checks.Select(Line),
        ];
        return state.Obstacle is not null || lines.Contains(null) ? null : string.Join("\n", lines);
    }

    /// <summary>The recorded kernel with the arguments filled in; null for a type without a record.</summary>
    public static ProblemSpec? Density(INamedTypeSymbol type, double[] arguments)
    {
        if (Lines(type) is not [[var role], ..] lines || type.Attribute("Density") is not { } density) return null;
        IEnumerable<Node> nodes = lines.Skip(1).Where(words => words[0] != Check).Select(words => words[0] switch
        {
            Coordinate => new Node(NodeKind.Coordinate),
            Constant => new(NodeKind.Constant, Value: Doubles.FromOrdinal(Whole(words[1]))),
            Parameter => new(NodeKind.Constant, Value: arguments[Whole(words[1])]),
            var operation => new(NodeKind.Call, Arguments: new(words.Skip(1).Select(place => (int)Whole(place))))
            {
                Operation = Named<Operation>(operation),
            },
        });
        var (min, max) = DensityReader.Ends(density);
        var kernel = new FormulaSpec(Named<Role>(role), type.Name, IsStatic: true, new(nodes));
        return new(new([new(Coordinate, min, max)]), IsDiscrete: false, Method.Auto, new([kernel]), default);
    }

    /// <summary>The first argument that breaks a recorded rule, and what it must be; null if none does.</summary>
    public static (string Parameter, double Value, string Requirement)? Fault(ConstructorCall call)
    {
        foreach (string[] words in Lines(call.Constructor.ContainingType).Where(words => words[0] == Check))
        {
            var (rule, place, limit) = (Named<Rule>(words[1]), (int)Whole(words[2]), (int)Whole(words[3]));
            if (rule.Holds(call.Arguments[place], call.Arguments[limit])) continue;
            string requirement = rule.Requirement(call.Constructor.Parameters[limit].Name);
            return (call.Constructor.Parameters[place].Name, call.Arguments[place], requirement);
        }
        return null;
    }

    private static string? Line(Node node, StoredState state, IMethodSymbol constructor) => node.Kind switch
    {
        NodeKind.Coordinate => Coordinate,
        NodeKind.Constant => Words(Constant, Doubles.Ordinal(node.Value)),
        NodeKind.Call when node.Operation!.Value.IsPortable() =>
            Words(node.Operation.ToString(), [.. node.Arguments.Select(place => (long)place)]),
        NodeKind.Host when StoredIn(node.Text, state, constructor) is { } stored => Words(Parameter, stored.Ordinal),
        _ => null,
    };

    /// <summary>A limit can be recorded only if it is a parameter.</summary>
    private static string? Line(CheckSpec check) => check switch
    {
        { Method: Require, Arguments: [{ Constant: int rule }, { Parameter: { } place }, var limit, ..] }
            when (Rule)rule < Rule.Above || limit.Parameter is not null =>
            Words($"{Check} {(Rule)rule}", place, limit.Parameter ?? place),
        _ => null,
    };

    private static IParameterSymbol? StoredIn(string member, StoredState state, IMethodSymbol constructor) =>
        constructor.Parameters.FirstOrDefault(parameter =>
            state.Stores.Exists(store => member == $"this.{store.Member}" && store.Code == parameter.Name));

    private static string[][] Lines(INamedTypeSymbol type) =>
        type.Attribute("Recorded")?.ConstructorArguments is [{ Value: string text }]
            ? Array.ConvertAll(text.Split('\n'), line => line.Split(' '))
            : [];

    private static string Words(string first, params long[] numbers) =>
        string.Join(" ", numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)).Prepend(first));

    private static long Whole(string word) => long.Parse(word, CultureInfo.InvariantCulture);

    private static T Named<T>(string name) where T : Enum => (T)Enum.Parse(typeof(T), name);
}
