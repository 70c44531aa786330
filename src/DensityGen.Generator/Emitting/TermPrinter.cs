using System.Text;
using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;

namespace DensityGen.Generator.Emitting;

/// <summary>
/// Writes a method that was read as C# over <c>Term</c>, with a local for whatever is named, shared or long.
/// </summary>
internal sealed class TermPrinter
{
    private const int LongestLine = 100;

    private readonly EquatableArray<Node> nodes;
    private readonly Names names;
    private readonly string term;
    private readonly int[] uses;

    private TermPrinter(EquatableArray<Node> nodes, Names names)
    {
        (this.nodes, this.names, term, uses) = (nodes, names, names.Type("Term"), new int[nodes.Count]);
        foreach (int argument in nodes.SelectMany(node => node.Arguments)) uses[argument]++;
    }

    /// <summary>Writes the statements, and returns the expression for the result.</summary>
    public static string Print(EquatableArray<Node> nodes, Names names, SourceWriter writer)
    {
        var scope = new Scope(null, 0, "", "");
        string result = new TermPrinter(nodes, names).Print(nodes.Count - 1, scope).Text;
        foreach (string statement in scope.Statements) writer.Line(statement);
        return result;
    }

    private Code Print(int index, Scope scope)
    {
        // What does not depend on a loop is written before it.
        Node node = nodes[index];
        Scope home = scope;
        while (home.Outer is { } outer && (node.DependsOn & Node.LoopBits(home.Level)) == 0) home = outer;
        if (home.Printed.TryGetValue(index, out Code? code)) return code;

        code = node.Kind switch
        {
            NodeKind.Constant => Code.Of(node.Value) with { IsTerm = false },
            NodeKind.Coordinate => new($"{term}.Coordinate({CSharp.Number(node.Value)})"),
            NodeKind.Index => new(home.Index, IsTerm: false),
            NodeKind.Carried => new(home.CarriedIn(slot: node.Text.Length)),
            NodeKind.State => State(node, home),
            NodeKind.Density => Deferred("LogPdf", node, home),
            NodeKind.Host => new(Host(node.Text, node.Arguments, home), IsTerm: false),
            NodeKind.GuardedHost => Deferred("Guarded", node, home),
            NodeKind.HostList =>
                new($"global::System.Linq.Enumerable.ToArray({Host(node.Text, node.Arguments, home)})", IsTerm: false),
            NodeKind.Loop when node.Loop >= LoopForm.Recur => Recurrence(node, home),
            NodeKind.Loop => Loop(node, home),
            _ => Call(node.Operation!.Value, [.. node.Arguments.Select(argument => Print(argument, home))]),
        };
        bool isShared = uses[index] > 1 || home != scope;
        bool deservesLocal = node is { Kind: NodeKind.Loop or NodeKind.HostList } or { Name: not null };
        if ((deservesLocal || isShared || code.Text.Length > LongestLine) && !IsShort(node))
        {
            string name = names.Fresh(node.Name ?? DefaultName(node));
            bool isTerm = node is not ({ Kind: NodeKind.HostList } or { Loop: >= LoopForm.Recur });
            home.Statements.Add($"{(isTerm ? term : "var")} {name} = {code.Text};");
            code = new(name, IsTerm: isTerm);
        }
        return home.Printed[index] = code;
    }

    private Code Call(Operation function, Code[] arguments)
    {
        var (token, binding) = function switch
        {
            Operation.Negate => ("-", Binding.Unary),
            Operation.Multiply => ("*", Binding.Product),
            Operation.Divide => ("/", Binding.Product),
            Operation.Add => ("+", Binding.Sum),
            Operation.Subtract => ("-", Binding.Sum),
            Operation.Less => ("<", Binding.Comparison),
            Operation.LessOrEqual => ("<=", Binding.Comparison),
            Operation.And => ("&", Binding.And),
            Operation.Or => ("|", Binding.Or),
            _ => ("", Binding.Primary),
        };
        if (binding == Binding.Primary)
        {
            string list = string.Join(", ", arguments.Select(argument => argument.Text));
            bool hasOwnMethod = function is Operation.Pow or Operation.If
                || (function is Operation.Exp or Operation.Log or Operation.Sqrt && arguments.Length == 1);
            string name = function.ToString();
            return new(hasOwnMethod ? $"{term}.{name}({list})" : $"{term}.Call({CSharp.Text(name)}, {list})");
        }

        // One side must be a term, or C# would do the arithmetic, with its integer division and its underflow.
        Code left = arguments.Any(argument => argument.IsTerm)
            ? arguments[0]
            : new($"({term}){arguments[0].Within(Binding.Primary)}", Binding.Unary);
        if (binding == Binding.Unary) return new(token + left.Within(Binding.Primary), binding);
        Binding loosestOnLeft = binding == Binding.Comparison ? Binding.Sum : binding;
        return new($"{left.Within(loosestOnLeft)} {token} {arguments[1].Within(binding - 1)}", binding);
    }

    private static bool IsShort(Node node) => node.Kind switch
    {
        NodeKind.Constant or NodeKind.Index or NodeKind.Carried => true,
        NodeKind.Host => !node.Text.Any(letter => letter is '(' or '['),
        _ => false,
    };

    private static string DefaultName(Node node) => node.Kind switch
    {
        NodeKind.HostList => "items",
        NodeKind.Loop => $"{node.Loop}".ToLowerInvariant(),
        _ => "part",
    };

    /// <summary>C# that may throw goes to a method as a lambda, after the node's first argument.</summary>
    private Code Deferred(string method, Node node, Scope scope)
    {
        string first = Print(node.Arguments[0], scope).Text;
        return new($"{term}.{method}({first}, () => {Host(node.Text, node.Arguments.Skip(1), scope)})");
    }

    private Code State(Node node, Scope scope)
    {
        string recurrence = Print(node.Arguments[0], scope).Text;
        return new($"{recurrence}({Print(node.Arguments[1], scope).Text}, {CSharp.Number(node.Value)})");
    }

    private string Host(string template, IEnumerable<int> arguments, Scope scope)
    {
        string[] pieces = template.Split(Node.Hole);
        var text = new StringBuilder(pieces[0]);
        foreach (var (argument, after) in arguments.Select((node, i) => (Print(node, scope), pieces[i + 1])))
        {
            text.Append(argument.Within(Binding.Primary)).Append(argument.IsTerm ? ".Value" : "").Append(after);
        }
        return text.ToString();
    }

    private Code Loop(Node loop, Scope scope)
    {
        bool isFold = loop.Loop == LoopForm.Fold;
        int last = loop.Arguments.Count - 1;
        string leading = string.Join(", ", loop.Arguments.Take(last).Select(argument => Print(argument, scope).Text));
        var inner = new Scope(scope, (int)loop.Value, names.Fresh("i"), isFold ? names.Fresh("soFar") : "");
        Code result = Print(loop.Arguments[last], inner);
        bool needsValue = loop.Loop == LoopForm.Table && result.IsTerm;
        string body = Body(inner, needsValue ? $"{result.Within(Binding.Primary)}.Value" : result.Text);
        string parameters = isFold ? $"({inner.Carried}, {inner.Index})" : inner.Index;
        return new($"{term}.{loop.Loop}({leading}, {parameters} =>{body})");
    }

    private Code Recurrence(Node loop, Scope scope)
    {
        int variables = loop.Text.Length;
        string seeds = List(loop.Arguments.Take(variables), scope);
        var inner = new Scope(scope, (int)loop.Value, names.Fresh("i"), names.Fresh("soFar"), slots: loop.Text);
        string body = Body(inner, List(loop.Arguments.Skip(variables), inner));
        return new($"{term}.{loop.Loop}({seeds}, ({inner.Carried}, {inner.Index}) =>{body})");

        string List(IEnumerable<int> parts, Scope home) =>
            $"new {term}[] {{ {string.Join(", ", parts.Select(part => Print(part, home).Text))} }}";
    }

    private static string Body(Scope scope, string result)
    {
        string statements = string.Join("\n", scope.Statements.Append($"return {result};")).Replace("\n", "\n    ");
        return scope.Statements.Count == 0 ? $" {result}" : $"\n{{\n    {statements}\n}}";
    }

    private sealed class Scope(Scope? outer, int level, string index, string carried, string? slots = null)
    {
        public Scope? Outer => outer;

        public int Level => level;

        public string Index => index;

        public string Carried => carried;

        public List<string> Statements { get; } = [];

        public Dictionary<int, Code> Printed { get; } = [];

        public string CarriedIn(int slot) =>
            slots is null ? carried : $"{carried}[{CSharp.Number(slots.IndexOf(Node.SlotLetter(slot)))}]";
    }
}
