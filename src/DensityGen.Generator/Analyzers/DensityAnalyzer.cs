using System.Collections.Immutable;
using DensityGen.Engine.Basics;
using DensityGen.Generator.Model;
using DensityGen.Generator.Reading.Classes;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DensityGen.Generator.Analyzers;

/// <summary>
/// Reports what reading and planning a density class find, and a density's attributes on a class without [Density].
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class DensityAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Rules.All;

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        IEnumerable<Note> notes = type.Attribute("Density") is null ? Unmarked(type) : Findings(context, type);
        foreach (Note note in notes) context.ReportDiagnostic(Rules.Create(note));
    }

    private static IEnumerable<Note> Findings(SymbolAnalysisContext context, INamedTypeSymbol type)
    {
        DensityReading reading = DensityReader.Read(new(context.Compilation, null, context.CancellationToken), type);
        if (reading.Spec is not { InvalidArguments: null } spec) return reading.Notes;
        return reading.Notes.Concat(PlanNotes.Of(spec, reading, context.CancellationToken));
    }

    private static IEnumerable<Note> Unmarked(INamedTypeSymbol type)
    {
        AttributeData? stray = type.GetMembers().OfType<IMethodSymbol>().Prepend<ISymbol>(type)
            .SelectMany(symbol => symbol.GetAttributes())
            .FirstOrDefault(found => found.OwnName() is "Proposal" or "Kernel" or "LogKernel" or "Cdf" or "Quantile");
        if (stray is null) return [];
        string message = $"[{stray.OwnName()}] has no effect, because '{type.Name}' is not marked [Density]. "
            + "Add [Density] to it";
        return [new(Ids.BadDeclaration, stray.Location(), message) { Facts = [(FixKeys.Missing, "Density")] }];
    }
}
