using DensityGen.Engine.Tables;
using DensityGen.Generator.Model;
using DensityGen.Generator.Planning;

namespace DensityGen.Generator.Emitting;

/// <summary>Writes the members of a density class, and in a second file its tables.</summary>
internal sealed class SamplerEmitter
{
    private const string Random = "global::System.Random";

    private readonly DensitySpec spec;
    private readonly ProblemSpec problem;
    private readonly BuildPlan plan;
    private readonly Names names;
    private readonly SourceWriter writer;
    private readonly string value, core, tables;

    private SamplerEmitter(DensitySpec spec, BuildPlan plan)
    {
        (this.spec, problem, this.plan, names) = (spec, spec.Problem, plan, new(spec.Class, spec.Problem.Formulas.Select(formula => formula.Method)));
        value = problem.IsJoint ? Tuple(problem.Coordinates) : problem.IsDiscrete ? "int" : "double";
        (core, tables) = (names.Fresh("GeneratedSampler"), names.Fresh("StoredTables"));
        List<string> preamble = spec.ObsoleteIds.Count == 0 ? [] : [$"#pragma warning disable {string.Join(", ", spec.ObsoleteIds)} // The density itself uses these members."];
        preamble.AddRange(ClassSpec.Imported.Where(name => !names.IsTaken(name)).Select(name => $"using {name} = {Names.Qualified(name)};"));
        writer = SourceWriter.Into(spec.Class, preamble, $" : {(problem.IsJoint ? Sampler : $"{Names.Qualified("IGenerated")}<{value}>")}");
    }

    private string Sampler => $"global::DensityGen.ISampler<{value}>";

    private string Distribution => $"global::DensityGen.IDistribution<{value}>";

    public static IEnumerable<(string FileName, string Source)> Emit(DensitySpec spec, BuildPlan plan)
    {
        var emitter = new SamplerEmitter(spec, plan);
        yield return ($"{spec.Class.FileName}.Density.g.cs", emitter.Members());
        if (plan.Tables is { } bytes) yield return ($"{spec.Class.FileName}.Tables.Density.g.cs", TablesEmitter.Emit(spec.Class, emitter.tables, bytes));
    }

    /// <summary>Some names are not allowed for a tuple's elements.</summary>
    private static string Tuple(EquatableArray<CoordinateSpec> coordinates) => $"({string.Join(", ", coordinates.Select(coordinate =>
        coordinate.Name is "CompareTo" or "Deconstruct" or "Equals" or "GetHashCode" or "Rest" or "ToString" || coordinate.Name.StartsWith("Item", StringComparison.Ordinal)
            ? "double"
            : $"double {CSharp.Name(coordinate.Name)}"))})";

    private string Members()
    {
        string declare = names.Fresh("DeclareDensity"), methods = names.Fresh("DeclaredMethods");
        Core(declare, methods);
        string strategy = Description.Strategy(problem, plan), remarks = $"\n/// <remarks>{Description.Remarks(problem, plan)}</remarks>";
        string sample = $"/// <summary>Draws one value {strategy}.</summary>{remarks}", fill = $"/// <summary>Draws into every element {strategy}.</summary>{remarks}";
        if (problem.IsJoint) JointMembers(sample, fill);
        else UnivariateMembers(sample, fill);
        if (spec.Class.Printing is { } printing) RecordEmitter.EmitPrintMembers(writer, printing);
        DeclarationEmitter.EmitMethods(writer, spec, names, methods);
        DeclarationEmitter.Emit(writer, spec, names, declare);
        return writer.Finish();
    }

    /// <summary>The object that does the work: one for the class, or one for each instance where they can differ.</summary>
    private void Core(string declare, string methods)
    {
        string field = names.Fresh("generatedSampler");
        var (type, factory) = problem.IsJoint ? (Names.Qualified("JointDensity"), "Joint") : problem.IsDiscrete ? (Distribution, "Discrete") : ("global::DensityGen.ContinuousDistribution", "Continuous");
        string create = $"{names.Type("Declaration")}.Checked{factory}({declare}, {methods}(){(plan.Tables is null ? "" : $", {tables}, layout: {CSharp.Number(TableWriter.Layout)}")})";
        if (problem.NeedsInstance)
        {
            writer.Line($"private {Names.Qualified("InstanceCache")}<{type}> {field};").Line();
            writer.Line($"private {type} {core} =>\n    {field}.Find(this) ?? {field}.Store(this, {create});").Line();
        }
        else
        {
            writer.Line($"private static {type}? {field};").Line();
            // Apart from the property, which so stays small enough to inline.
            string creator = names.Fresh("GeneratedSamplerAtFirstUse");
            string modifiers = problem.HasInstanceMethod ? "private" : "private static";
            writer.Line($"{modifiers} {type} {core} => {field} ?? {creator}();").Line();
            writer.Line($"{modifiers} {type} {creator}() =>\n    global::System.Threading.Interlocked.CompareExchange(ref {field}, {create}, null) ?? {field};").Line();
        }
    }

    private void UnivariateMembers(string sample, string fill)
    {
        const string Inherited = "/// <inheritdoc/>";
        foreach (var (type, name) in new[] { (value, "Min"), (value, "Max"), ("double", "Mean"), ("double", "Variance"), ("global::DensityGen.SamplerInfo", "Info") })
        {
            Member(Inherited, Distribution, type, name, $" => {core}.{name};");
        }
        writer.Line($"{Distribution} {Names.Qualified("IGenerated")}<{value}>.Implementation => {core};").Line();
        Member(sample, Sampler, value, "Sample", $"({Random} rng) => {core}.Sample(rng);");
        Member(fill, Sampler, "void", "Fill", $"({Random} rng, global::System.Span<{value}> values) => {core}.Fill(rng, values);");
        foreach (string name in new[] { "Pdf", "LogPdf", "Cdf", "Survival" }) Member(Inherited, Distribution, "double", name, $"({value} x) => {core}.{name}(x);");
        Member(Inherited, Distribution, value, "Quantile", $"(double p) => {core}.Quantile(p);");
    }

    private void JointMembers(string sample, string fill)
    {
        if (!names.IsTaken("Info")) Member("/// <summary>The method in use, and its figures.</summary>", "", "global::DensityGen.SamplerInfo", "Info", $" => {core}.Info;");
        string elements = string.Join(", ", problem.Coordinates.Select((_, axis) => $"point[{CSharp.Number(axis)}]"));
        Member(sample, Sampler, value, "Sample", $$"""
            ({{Random}} rng)
            {
                global::System.Span<double> point = stackalloc double[{{CSharp.Number(problem.Coordinates.Count)}}];
                {{core}}.Sample(rng, point);
                return ({{elements}});
            }
            """);
        Member(fill, Sampler, "void", "Fill", $$"""
            ({{Random}} rng, global::System.Span<{{value}}> values)
            {
                for (int i = 0; i < values.Length; i++) values[i] = {{(names.IsTaken("Sample") ? $"(({Sampler})this)." : "")}}Sample(rng);
            }
            """);
    }

    /// <summary>A member whose name the user has is left to the interface, where the library's extension methods find it.</summary>
    private void Member(string documentation, string face, string type, string name, string rest) =>
        writer.Line(documentation).Line(names.IsTaken(name) ? $"{type} {face}.{name}{rest}" : $"public {type} {name}{rest}").Line();
}
