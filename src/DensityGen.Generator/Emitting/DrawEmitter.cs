using DensityGen.Generator.Model;
using DensityGen.Generator.PerDraw;

namespace DensityGen.Generator.Emitting;

/// <summary>Writes the file with what runs at every draw: the static <c>Sample</c>, and the formulas.</summary>
internal sealed class DrawEmitter(DensitySpec spec, Names names)
{
    private static readonly string[] Preamble =
        [SourceWriter.WithoutWarnings, "using global::DensityGen.CompilerServices;"];

    private readonly SourceWriter writer = SourceWriter.Into(spec.Class, Preamble);
    private readonly FormulaStructs structs = new(names, spec.Constructor);
    private bool isEmpty = true;

    /// <summary>The source of the tables that the static <c>Sample</c> reads, if it reads any.</summary>
    public string? Tables { get; private set; }

    /// <summary>Null if there is nothing in it.</summary>
    public string? Finish()
    {
        structs.WriteAll(writer);
        return isEmpty ? null : writer.Finish();
    }

    public void StaticSample(ConstructorSpec constructor, DrawPlan plan)
    {
        string value = spec.Problem.IsDiscrete ? "int" : "double";
        var emitter = new StaticSampleEmitter(Separate(), constructor, value, names, structs);
        emitter.Emit(plan);
        if (emitter.Tables.Count > 0) Tables = TablesEmitter.EmitForDraws(spec.Class, emitter.Tables);
    }

    /// <summary>Writes an instance's formula, and returns the C# that hands it to a new density.</summary>
    public string Compile(InstanceFormulas formulas, string density, bool usesProposal)
    {
        if ((formulas.Quantile ?? formulas.AcceptanceTest) is not { } formula) return density;
        var (purpose, wanted, handOver) = formulas.Quantile is not null
            ? (Purpose.Quantile, "GeneratedQuantileOfInstance", "WithQuantile")
            : (usesProposal ? Purpose.LogRatio : Purpose.LogKernel, "GeneratedTestOfInstance", "WithAcceptanceTest");
        string method = names.Fresh(wanted);
        var printer = new ExprPrinter(new(names.Inner(), formulas.Leaves, code => code));
        var (type, creation) = structs.New(formula, formulas.Leaves, purpose, printer);

        Separate().Line("/// <summary>The formula with the coefficients of an instance.</summary>");
        writer.Open($"private {(spec.Problem.NeedsInstance ? "" : "static ")}{type} {method}()");
        printer.Block.Flush(writer);
        writer.Line($"return {creation};").Close();
        return $"{Names.Qualified("Draw")}.{handOver}(\n        {density},\n        {method})";
    }

    private SourceWriter Separate()
    {
        if (!isEmpty) writer.Line();
        isEmpty = false;
        return writer;
    }
}
