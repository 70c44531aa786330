using DensityGen.Generator.Model;
using DensityGen.Generator.PerDraw;

namespace DensityGen.Generator.Emitting;

/// <summary>Writes the static <c>Sample</c>, as a chain of methods whose last builds an instance.</summary>
internal sealed class StaticSampleEmitter(
    SourceWriter writer, ConstructorSpec constructor, string value, Names names, FormulaStructs structs)
{
    private const string Random = "global::System.Random";

    private readonly string rng = names.Fresh("rng"), byInstance = names.Fresh("GeneratedDrawByInstance");

    /// <summary>The tables that it reads, by the name of the class that holds them.</summary>
    public List<(string Holder, string Factory, byte[] Bytes)> Tables { get; } = [];

    public void Emit(DrawPlan plan)
    {
        writer.Line(DrawDescription.Documentation(plan, constructor, names));
        string head = $"{constructor.Access} static {value} Sample({List($"{Random} {rng}", Declared)})";
        if (constructor.Parameters[0].IsWidened)
        {
            string narrowed = names.Fresh("GeneratedDraw");
            writer.Line($"{head} =>\n    {narrowed}({List(rng, Narrowed)});").Line();
            head = Private(narrowed);
        }

        DrawPlan[] chain = [.. plan.Chain()];

        // A formula is so short that a call would be much of its cost.
        if (chain[0].IsOneFormula) writer.Line(Names.Inlined);
        for (int i = 0; i < chain.Length; i++)
        {
            string next = i + 1 < chain.Length ? names.Fresh("GeneratedDrawOtherwise") : byInstance;
            writer.Open(head);
            if (i == 0 && plan.Obstacle is null) Checks();
            Body(chain[i], giveUp: $"return {next}({List(rng, parameter => parameter.Name)});");
            string purpose = next == byInstance ? "Right, or says what is wrong" : "For the parameters that are left";
            writer.Close().Line().Line($"/// <summary>{purpose}.</summary>").Line(Names.NotInlined);
            head = Private(next);
        }

        string arguments = string.Join(", ", constructor.Parameters.Select(parameter => parameter.Name));
        writer.Line($"{head} =>\n    new {constructor.TypeName}({arguments}).Sample({rng});");
        if (constructor.ResemblesCount) CountOverload();
    }

    private static string Declared(ParameterSpec parameter) =>
        $"{(parameter.IsParams ? "params " : "")}{(parameter.IsWidened ? "long" : parameter.Type)} {parameter.Name}"
        + (parameter.Default is null ? "" : $" = {parameter.Default}");

    private string List(string first, Func<ParameterSpec, string> each) =>
        string.Join(", ", constructor.Parameters.Select(each).Prepend(first));

    private string Private(string name) =>
        $"private static {value} {name}({List($"{Random} {rng}", parameter => $"{parameter.Type} {parameter.Name}")})";

    private string Narrowed(ParameterSpec parameter)
    {
        var (name, type) = parameter;
        string range = $"{type}.MinValue, {type}.MaxValue, {CSharp.Text(name.TrimStart('@'))}";
        return parameter.IsWidened ? $"({type}){names.Type("Draw")}.Narrow({name}, {range})" : name;
    }

    private void Checks()
    {
        foreach (CheckSpec check in constructor.Checks) writer.Line($"{check.Code};");
    }

    private void Body(DrawPlan plan, string giveUp)
    {
        var site = new Site(names.Inner(), plan.Leaves, code => constructor.WithoutInstance(code, out _))
        {
            IsDoubleName = constructor.IsDouble,
        };
        if (plan.MayThrow) writer.Open("try");
        bool fallsThrough = plan.Obstacle is not null
            || new DrawBodyEmitter(writer, plan, site, structs, TablesOf, rng, giveUp).Emit();
        if (plan.MayThrow)
        {
            writer.Close().Open("catch (global::System.Exception)");
            writer.Line("// A value was read that the kernel may never reach. An instance can tell.").Close();
        }
        if (fallsThrough || plan.MayThrow) writer.Line(giveUp);
    }

    private string TablesOf(DrawMethod method)
    {
        var (factory, bytes) = method is FromStandardForm standard
            ? ("OfStandardForm", standard.Tables)
            : ("OfTypicalCells", ((FromTypicalCells)method).Tables);
        if (!Tables.Exists(IsSame)) Tables.Add((names.Fresh("StoredDrawTables"), factory, bytes));
        return $"{Tables.Find(IsSame).Holder}.Value";

        bool IsSame((string, string, byte[] Bytes) known) => known.Bytes == bytes;
    }

    /// <summary>Through a property that is named as its type, C# would otherwise prefer the static method.</summary>
    private void CountOverload()
    {
        writer.Line().Line("/// <summary>Draws a new array of values.</summary>");
        writer.Line($"public {value}[] Sample({Random} rng, int count) =>");
        writer.Line($"    global::DensityGen.SamplerExtensions.Sample<{value}>(this, rng, count);");
    }
}
