using System.Collections.Immutable;
using DensityGen.Engine.Basics;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Classes;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DensityGen.Generator.Analyzers;

/// <summary>Reports what reading and planning a density class find, and a density's attributes on a class without [Density].</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DensityAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Rules.All;

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        foreach (Note note in type.Attribute("Density") is null ? Unmarked(type) : Findings(context, type)) context.ReportDiagnostic(Rules.Create(note));
    }

    private static IEnumerable<Note> Findings(SymbolAnalysisContext context, INamedTypeSymbol type)
    {
        DensityReading reading = DensityReader.Read(new(context.Compilation, null, context.CancellationToken), type);
        return reading.Spec is { InvalidArguments: null } spec ? reading.Notes.Concat(PlanNotes.Of(spec, reading, context.CancellationToken)) : reading.Notes;
    }

    private static IEnumerable<Note> Unmarked(INamedTypeSymbol type) => type.GetMembers().OfType<IMethodSymbol>().Prepend<ISymbol>(type)
        .SelectMany(symbol => symbol.GetAttributes()).Where(attribute => attribute.OwnName() is "Proposal" or "Kernel" or "LogKernel" or "Cdf" or "Quantile").Take(1)
        .Select(attribute => new Note(Ids.BadDeclaration, attribute.Location(), $"[{attribute.OwnName()}] has no effect, because '{type.Name}' is not marked [Density]. Add [Density] to it")
        {
            Facts = [(FixKeys.Missing, "Density")],
        });
}
