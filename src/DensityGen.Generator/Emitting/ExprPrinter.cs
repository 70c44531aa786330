using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Generator.Model;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.Emitting;

/// <summary>Writes expressions as C# 9, with a local for whatever is shared or long.</summary>
internal sealed class ExprPrinter(Site site)
{
    private const int LongestLine = 90;

    // In the order of Rounded.
    private const string Operators = "+-*/%";

    private readonly HashSet<Expr> shared = [];

    public Block Block { get; private set; } = new();

    /// <summary>The name that x has.</summary>
    public string X { get; set; } = "x";

    public Code Print(Expr e)
    {
        HashSet<Expr> seen = [];
        shared.UnionWith(e.Nodes().SelectMany(node => node.Args.Distinct()).Where(argument => !seen.Add(argument)));
        return UpTo(int.MaxValue, e);
    }

    /// <summary>Prints a part of what <see cref="Print"/> was given.</summary>
    public Code Part(Expr e) => UpTo(LongestLine, e);

    /// <summary>Gives an expression a local, unless it is a name or a number already.</summary>
    public string Named(Expr e, string name)
    {
        Code code = Print(e);
        return e.IsConstant || CSharp.IsName(code.Text) ? code.Text : Declare(e, code, name).Text;
    }

    /// <summary>Gives the first terms of a long sum a local.</summary>
    public Code Shortened(Code terms, Expr sum)
    {
        if (terms.Text.Length <= LongestLine || site.IsProse) return terms;
        string name = site.Names.Fresh("sum");
        Block.Add($"{TypeOf(sum)} {name} = {terms.Text};");
        return new(name);
    }

    /// <summary>Writes a loop, whose last statement is made while its counter is in scope.</summary>
    public void InLoop(int bit, Expr passes, Func<string> last)
    {
        string count = Named(passes, "count");
        var body = new Block(Block, bit, site.Names.Fresh("i"));
        string statement = Within(body, last);
        Block.AddLoop(body, count, statement);
    }

    /// <summary>A test against 0, with a difference of two written as its sides.</summary>
    public string Compare(Expr e, string token, string mirrored)
    {
        bool isPair = e.Op == Op.Sum && e.Args.Length + (e.Value == 0 ? 0 : 1) <= 2;
        Expr taken = isPair ? Parts.Terms(e, term => e.Weights[Array.IndexOf(e.Args, term)] < 0) : 0;
        if (isPair && e.Value > 0) taken = Parts.Terms(e - e.Value, _ => e.Weights[0] < 0);
        Expr left = e - taken, right = -taken;
        if (left.IsConstant) (left, right, token) = (right, left, mirrored);
        return $"{Print(left).Within(Binding.Sum)} {token} {Print(right).Within(Binding.Sum)}";
    }

    private Code UpTo(int longest, Expr e)
    {
        if (e.IsConstant) return Code.Of(e.Value);
        if (site.Field is { } field && e.IsCoefficient()) return new(field(e));
        Block home = Block.HomeOf(e);
        if (home.Locals.TryGetValue(e, out Code? known)) return known;
        Code code = Within(home, () => Compose(e));
        bool deservesLocal = shared.Contains(e) || home != Block || code.Text.Length > longest;
        return deservesLocal && !CSharp.IsName(code.Text) ? Declare(e, code, e.IsFixed() ? "value" : "part") : code;
    }

    private T Within<T>(Block block, Func<T> action)
    {
        Block before = Block;
        Block = block;
        T result = action();
        Block = before;
        return result;
    }

    private Code Declare(Expr e, Code code, string wanted)
    {
        if (site.IsProse) return code;
        Block home = Block.HomeOf(e);
        string name = site.Names.Fresh(wanted);
        home.Add($"{TypeOf(e)} {name} = {code.Text};");
        return home.Locals[e] = new(name);
    }

    private string TypeOf(Expr e) => e.IsFixed() ? "double" : site.MovingType;

    private bool IsDouble(Expr e) => !site.IsStruct || e.IsFixed();

    private Code[] Arguments(Expr e) => [.. e.Args.Select(Part)];

    private Code Compose(Expr e) => e.Op switch
    {
        Op.Variable when e.Value == 0 => new(X),
        Op.Variable => new Code(X).Join(e.Value < 0 ? "-" : "+", Code.Of(Math.Abs(e.Value)), Binding.Sum),
        Op.Parameter => Leaf(e),
        Op.Sum => new ArithmeticPrinter(site, this).Sum(e),
        Op.Product => new ArithmeticPrinter(site, this).Product(1, e),
        Op.Loop or Op.Fold => Loop(e),
        Op.IfPositive => Branch(e),
        Op.Rounded => AsWritten((Rounded)e.Value, Part(e.Args[0]), Part(e.Args[1]), IsDouble(e)),
        Op.Floor when IsDouble(e) && e.Args[1].Is(1) => site.Math("Floor", Part(e.Args[0])),
        Op.Floor when IsDouble(e) => site.Math("Floor", Part(e.Args[0]).Join("/", Part(e.Args[1]), Binding.Product)),
        _ => site.Exact(e.Op.ToString(), Arguments(e)),
    };

    private Code Leaf(Expr e)
    {
        if (site.Leaves[e] is not HostLeaf host) return new($"(double){Counter(e)}", Binding.Unary);
        string[] pieces = site.HostCode(host.Text).Split(Node.Hole);
        string text = pieces[0] + string.Concat(host.Arguments.Select((hole, i) => Filled(hole) + pieces[i + 1]));
        if (site.IsProse || site.IsDoubleName(text)) return new(text);

        // Where the kernel does not read it, any moderate number will do.
        if (host.Condition is { } test && !test.Is(1)) text = $"{Compare(test, ">", "<")} ? {text} : 1.0";
        return Declare(e, new(text), host.Name ?? (host.Word is { } word ? $"valueOf{word}" : "value"));

        string Filled(Expr hole) => hole.Op == Op.Parameter && site.Leaves[hole] is IndexLeaf
            ? Counter(hole)
            : Print(hole).Within(Binding.Primary);
    }

    private string Counter(Expr index) => site.IsProse ? "i" : Block.HomeOf(index).Index;

    private Code Branch(Expr e)
    {
        var choice = (Choice)e.Value;
        if (!IsDouble(e)) return site.Exact(choice == Choice.Either ? "IfPositive" : choice.ToString(), Arguments(e));
        Code then = Part(e.Args[1]), otherwise = Part(e.Args[2]);
        if (choice != Choice.Either) return site.Math(choice == Choice.Larger ? "Max" : "Min", AsReal(then), otherwise);
        return new($"({Compare(e.Args[0], ">", "<")} ? {AsReal(then).Text} : {otherwise.Text})");

        // Two whole numbers would make the choice an int.
        static Code AsReal(Code code) => code.Text.All(IsOfInteger) ? code with { Text = code.Text + ".0" } : code;

        static bool IsOfInteger(char letter) => letter == '-' || char.IsDigit(letter);
    }

    private Code AsWritten(Rounded operation, Code a, Code b, bool isDouble)
    {
        string name = operation.ToString();
        return operation switch
        {
            <= Rounded.Remainder when !isDouble => site.Exact("AsWritten", a, new($"'{Operators[(int)operation]}'"), b),
            <= Rounded.Remainder =>
                new($"({a.Within(Binding.Primary)} {Operators[(int)operation]} {b.Within(Binding.Primary)})"),
            Rounded.Single => new($"(double)(float){a.Within(Binding.Primary)}", Binding.Unary),
            Rounded.Pow or Rounded.Atan2 => site.Math(name, a, b),
            Rounded.LogBeta => site.Special(name, a, b),
            _ => operation < Rounded.LogGamma ? site.Math(name, a) : site.Special(name, a),
        };
    }

    private Code Loop(Expr e)
    {
        if (site.IsProse) return e.Op == Op.Loop ? new($"Σ({Part(e.Args[0]).Text})") : new("a loop's result");
        string seed = e.Op == Op.Loop ? "0" : Part(e.Args[2]).Text;
        string total = site.Names.Fresh(e.Op == Op.Loop ? "sum" : "soFar");
        Block.Add($"{TypeOf(e)} {total} = {seed};");
        InLoop(e.Coordinate, e.Args[1], () =>
        {
            if (e.Op == Op.Fold) Block.Locals[e.Args[3]] = new(total);
            var (sign, step) = e.Op == Op.Loop ? Parts.Signed(e.Args[0]) : (0, e.Args[0]);
            return $"{total} {(sign == 0 ? "=" : sign > 0 ? "+=" : "-=")} {Part(step).Text};";
        });
        return Block.Locals[e] = new(total);
    }
}
