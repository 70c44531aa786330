using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.Emitting;

/// <summary>
/// Writes each formula as a struct that holds its coefficients, with one method that serves every kind of number.
/// </summary>
internal sealed class FormulaStructs(Names names, ConstructorSpec? constructor)
{
    // Stands for the struct's name until it is known whether an equal one has been written.
    private const string Self = "\u0002";

    private readonly List<(string Name, string Summary, string Source)> structs = [];

    /// <summary>A formula's struct, and the C# that creates it with coefficients from the caller's printer.</summary>
    public (string Type, string Creation) New(Expr formula, Leaves leaves, Purpose purpose, ExprPrinter caller)
    {
        Names local = names.Inner();
        List<(Expr Value, string Name)> coefficients = [];
        List<ParameterSpec> captured = [];
        string kind = local.Fresh("T"), real = $"{names.Type("Real")}<{kind}>";
        var site = new Site(local, leaves, Capture) { MovingType = real, Field = FieldOf };
        var printer = new ExprPrinter(site) { X = local.Fresh(purpose.Variable) };
        string result = printer.Print(formula).Text;

        (string Type, string Name, Func<string> Argument)[] fields =
        [
            .. captured.Select(parameter => (parameter.Type, parameter.Name, (Func<string>)(() => parameter.Name))),
            .. coefficients
                .Where(field => !captured.Exists(parameter => parameter.Name == field.Name))
                .Select(field => ("double", field.Name, (Func<string>)(() => caller.Print(field.Value).Text))),
        ];
        SourceWriter writer = new SourceWriter().Open($"private readonly struct {Self} : {names.Type("IFormula")}");
        if (fields.Length > 0) WriteFields(writer, [.. fields.Select(field => (field.Type, field.Name))]);
        writer.Line(Names.Inlined);
        string constraint = $"where {kind} : struct, {names.Type("IReal")}<{kind}>";
        writer.Open($"public {real} At<{kind}>({real} {printer.X}) {constraint}");
        printer.Block.Flush(writer);
        string name = Register(purpose, writer.Line($"return {result};").Finish());
        return (name, $"new {name}({string.Join(", ", fields.Select(field => field.Argument()))})");

        string Capture(string code)
        {
            code = constructor!.WithoutInstance(code, out _);
            captured.AddRange(constructor.Mentioned(code).Except(captured));
            return code;
        }

        string FieldOf(Expr value)
        {
            if (coefficients.Find(field => field.Value.Equals(value)).Name is { } known) return known;
            string? own = ParameterName(value, leaves);
            if (own is null || coefficients.Exists(field => field.Name == own))
            {
                own = local.Fresh(Describe(value, leaves));
            }
            coefficients.Add((value, own));
            return own;
        }
    }

    public void WriteAll(SourceWriter writer)
    {
        foreach (var (name, summary, source) in structs)
        {
            writer.Line().Line($"/// <summary>{summary}</summary>").Line(source.Replace(Self, name).TrimEnd());
        }
    }

    private static void WriteFields(SourceWriter writer, (string Type, string Name)[] fields)
    {
        foreach (var (type, name) in fields) writer.Line($"private readonly {type} {name};");
        writer.Line().Open($"public {Self}({string.Join(", ", fields.Select(field => $"{field.Type} {field.Name}"))})");
        foreach (var (_, name) in fields) writer.Line($"this.{name} = {name};");
        writer.Close().Line();
    }

    /// <summary>A name such as "ofPrecision", after the parameters that a coefficient is made of.</summary>
    private static string Describe(Expr value, Leaves leaves)
    {
        IEnumerable<string> words = value.Nodes()
            .Where(node => node.Op == Op.Parameter)
            .Select(node => (leaves[node] as HostLeaf)?.Word)
            .OfType<string>();
        return words.Distinct().ToArray() is { Length: 1 or 2 } few ? "of" + string.Join("And", few) : "coefficient";
    }

    /// <summary>The parameter of type double that a coefficient is, if it is one.</summary>
    private string? ParameterName(Expr value, Leaves leaves)
    {
        if (constructor is null || value.Op != Op.Parameter || leaves[value] is not HostLeaf host) return null;
        string code = constructor.WithoutInstance(host.Text, out _);
        return constructor.IsDouble(code) && code != "At" ? code : null;
    }

    private string Register(Purpose purpose, string source)
    {
        if (structs.Find(known => known.Source == source).Name is { } same) return same;
        structs.Add((names.Fresh(purpose.Name), purpose.Summary, source));
        return structs[structs.Count - 1].Name;
    }
}
