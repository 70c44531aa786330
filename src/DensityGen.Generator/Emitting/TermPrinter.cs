using System.Text;
using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;

namespace DensityGen.Generator.Emitting;

/// <summary>Writes a method that was read as C# over <c>Term</c>, with a local for whatever is named, shared or long.</summary>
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

    private enum Binding
    {
        Primary,
        Unary,
        Product,
        Sum,
        Comparison,
        And,
        Or,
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
            NodeKind.Constant => new(CSharp.Number(node.Value), node.Value < 0 ? Binding.Unary : Binding.Primary, IsTerm: false),
            NodeKind.Coordinate => new($"{term}.Coordinate({CSharp.Number(node.Value)})"),
            NodeKind.Index => new(home.Index, IsTerm: false),
            NodeKind.Carried => new(home.Carried),
            NodeKind.Host => new(Host(node.Text, node.Arguments, home), IsTerm: false),
            NodeKind.GuardedHost => new($"{term}.Guarded({Print(node.Arguments[0], home).Text}, () => {Host(node.Text, node.Arguments.Skip(1), home)})"),
            NodeKind.HostList => new($"global::System.Linq.Enumerable.ToArray({Host(node.Text, node.Arguments, home)})", IsTerm: false),
            NodeKind.Loop => Loop(node, home),
            _ => Call(node.Operation!.Value, [.. node.Arguments.Select(argument => Print(argument, home))]),
        };
        bool isShort = node.Kind is NodeKind.Constant or NodeKind.Index or NodeKind.Carried || (node.Kind == NodeKind.Host && !node.Text.Any(letter => letter is '(' or '['));
        bool needsLocal = node.Kind is NodeKind.Loop or NodeKind.HostList || node.Name is not null || uses[index] > 1 || home != scope || code.Text.Length > LongestLine;
        if (needsLocal && !isShort)
        {
            string name = names.Fresh(node.Name ?? node.Kind switch { NodeKind.HostList => "items", NodeKind.Loop => $"{node.Loop}".ToLowerInvariant(), _ => "part" });
            home.Statements.Add($"{(node.Kind == NodeKind.HostList ? "var" : term)} {name} = {code.Text};");
            code = new(name, IsTerm: node.Kind != NodeKind.HostList);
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
            bool hasOwnMethod = (function, arguments.Length) is (Operation.Exp or Operation.Log or Operation.Sqrt, 1) or (Operation.Pow or Operation.If, _);
            return new($"{term}.{(hasOwnMethod ? function + "(" : $"Call({CSharp.Text(function.ToString())}, ")}{string.Join(", ", arguments.Select(argument => argument.Text))})");
        }

        // One side must be a term, or C# would do the arithmetic, with its integer division and its underflow.
        Code left = arguments.Any(argument => argument.IsTerm) ? arguments[0] : new($"({term}){arguments[0].Within(Binding.Primary)}", Binding.Unary);
        return binding == Binding.Unary
            ? new(token + left.Within(Binding.Primary), binding)
            : new($"{left.Within(binding == Binding.Comparison ? Binding.Sum : binding)} {token} {arguments[1].Within(binding - 1)}", binding);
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
        string[] leading = [.. loop.Arguments.Take(loop.Arguments.Count - 1).Select(argument => Print(argument, scope).Text)];
        var inner = new Scope(scope, (int)loop.Value, names.Fresh("i"), isFold ? names.Fresh("soFar") : "");
        string result = Print(loop.Arguments[loop.Arguments.Count - 1], inner).Text;
        string body = inner.Statements.Count == 0 ? " " + result
            : "\n{\n    " + string.Join("\n", inner.Statements.Append($"return {result};")).Replace("\n", "\n    ") + "\n}";
        return new($"{term}.{loop.Loop}({string.Join(", ", leading)}, {(isFold ? $"({inner.Carried}, {inner.Index})" : inner.Index)} =>{body})");
    }

    private sealed record Code(string Text, Binding Binding = Binding.Primary, bool IsTerm = true)
    {
        public string Within(Binding loosest) => Binding <= loosest ? Text : $"({Text})";
    }

    private sealed class Scope(Scope? outer, int level, string index, string carried)
    {
        public Scope? Outer => outer;

        public int Level => level;

        public string Index => index;

        public string Carried => carried;

        public List<string> Statements { get; } = [];

        public Dictionary<int, Code> Printed { get; } = [];
    }
}
