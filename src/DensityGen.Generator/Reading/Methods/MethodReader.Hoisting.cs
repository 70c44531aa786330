using System.Text;
using DensityGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading;

// What does not depend on the coordinates, written back as C# for the generated code to evaluate.
internal sealed partial class MethodReader
{
    private static string Holes(int count) => string.Join(", ", Enumerable.Repeat(Node.Hole, count));

    private Value Member(ISymbol member, Value? receiver, IOperation source, string suffix = "", params (Value, ITypeSymbol?)[] arguments)
    {
        Require(member, source);
        ITypeSymbol type = member switch { IFieldSymbol field => field.Type, IPropertySymbol property => property.Type, _ => ((IMethodSymbol)member).ReturnType };
        string access = $".{CSharp.Name(member.Name)}{suffix}";
        if (member.IsStatic) return Hoist(source, type, TypeName(member.ContainingType, source) + access, arguments);

        // The receiver may be seen through a base type or an interface, where the name can mean another member.
        if (receiver is Host { Type: var actual } host && !actual.Is(member.ContainingType) && actual is not IArrayTypeSymbol
            && (member.ContainingType.TypeKind == TypeKind.Interface || (actual as INamedTypeSymbol).Lineage().TakeWhile(t => !t.Is(member.ContainingType)).Any(t => t.MemberNames.Contains(member.Name)))
            && !Sequences.IsIndexed(actual))
        {
            if (member.DeclaredAccessibility is not (Accessibility.Public or Accessibility.Internal)) throw UnreadableException.At(source, "is hidden by another member");
            receiver = host with { Code = $"(({TypeName(member.ContainingType, source)}){host.Code})" };
        }
        if (receiver is Host { Type: { } list } && Sequences.IsIndexed(list) && member.Name is "Count" or "Length" && suffix.Length == 0) access = "." + Sequences.LengthName(list);
        return Hoist(source, type, Node.Hole + access, [(receiver ?? new Lost(), member.ContainingType), .. arguments]);
    }

    private void Require(ISymbol symbol, IOperation source)
    {
        bool hasName = symbol.CanBeReferencedByName || symbol is IMethodSymbol { MethodKind: MethodKind.Constructor };
        if (!hasName || !sources.Compilation.IsSymbolAccessibleWithin(symbol, owner)) throw UnreadableException.At(source, "is hidden in another class");
        if (symbol.DeclaringSyntaxReferences.Any() && symbol.DeclaringSyntaxReferences.All(reference => Sources.IsGenerated(reference.SyntaxTree))) throw UnreadableException.At(source);
        sources.Mention(symbol);
    }

    private string TypeName(ITypeSymbol? type, IOperation source)
    {
        if (type is null || !CanName(type)) throw UnreadableException.At(source, "has a type that generated code cannot name");
        sources.Mention(type);
        return CSharp.Type(type);

        bool CanName(ITypeSymbol part) => part switch
        {
            IArrayTypeSymbol array => CanName(array.ElementType),
            ITypeParameterSymbol parameter => owner.Outward().Any(outer => outer.Is(parameter.ContainingSymbol)),
            INamedTypeSymbol { TypeKind: not TypeKind.Error, IsAnonymousType: false } named =>
                sources.Compilation.IsSymbolAccessibleWithin(named, owner) && named.Outward().All(outer => !outer.IsFileLocal && outer.TypeArguments.All(CanName)),
            _ => false,
        };
    }

    private Value Hoist(IOperation source, string template, params (Value Value, ITypeSymbol? Type)[] operands) => Hoist(source, source.Type, template, operands);

    /// <summary>Fills each hole of a template with an operand, converted to the type that the user's code gave it.</summary>
    private Value Hoist(IOperation source, ITypeSymbol? type, string template, params (Value Value, ITypeSymbol? Type)[] operands)
    {
        if (type is null or { TypeKind: TypeKind.Error or TypeKind.Dynamic }) throw UnreadableException.At(source);
        string[] pieces = template.Split(Node.Hole);
        var code = new StringBuilder(pieces[0]);
        List<int> arguments = [];
        for (int i = 0; i < operands.Length; i++)
        {
            Host operand = operands[i].Value switch
            {
                Host host => host,
                Number { Node: var node } when !graph.IsHoistable(node) => throw UnreadableException.At(source, "depends on the kernel's argument in a way that cannot be read"),
                Number { Node: var node } => new(Converted(node, operands[i].Type, source), [node], null),
                _ => throw UnreadableException.At(source),
            };
            bool needsParentheses = operands[i].Value is Number && pieces[i + 1].StartsWith(".", StringComparison.Ordinal);
            code.Append(needsParentheses ? $"({operand.Code})" : operand.Code).Append(pieces[i + 1]);
            arguments.AddRange(operand.Arguments);
        }
        if (code.Length > ReaderLimits.Nodes) throw UnreadableException.At(source, "is too long");
        return type.IsNumber() ? HostNumber(code.ToString(), [.. arguments], type) : new Host(code.ToString(), arguments, type);
    }

    private string Converted(int node, ITypeSymbol? type, IOperation source) =>
        type?.SpecialType == SpecialType.System_Boolean ? $"({Node.Hole} != 0)"
        : type?.SpecialType == SpecialType.System_Int32 && graph[node].Kind == NodeKind.Index ? Node.Hole.ToString()
        : $"({TypeName(type, source)}){Node.Hole}";

    private Number HostNumber(string code, int[] arguments, ITypeSymbol type)
    {
        bool canFail = code.Replace("this.", "").Any(letter => letter is '.' or '[' or '(');
        if (type.SpecialType == SpecialType.System_Boolean) code = $"({code} ? 1 : 0)";
        else if (type.TypeKind == TypeKind.Enum || type.SpecialType == SpecialType.System_Decimal) code = $"((double){code})";

        // Out of its branch, or out of a loop that may have no pass, a read may throw where the user's method would not.
        bool leavesLoop = context.Level > 0 && !arguments.Any(argument => (graph[argument].DependsOn & Node.IndexBit(context.Level - 1)) != 0);
        return new(graph.Add(canFail && (context.IsConditional || leavesLoop)
            ? new(NodeKind.GuardedHost, code, Arguments: new([context.Guard, .. arguments]))
            : new(NodeKind.Host, code, Arguments: new(arguments))));
    }
}
