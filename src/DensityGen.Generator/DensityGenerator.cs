using DensityGen.Generator.Emitting;
using DensityGen.Generator.Model;
using DensityGen.Generator.PerDraw;
using DensityGen.Generator.Planning;
using DensityGen.Generator.Reading.Classes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DensityGen.Generator;

/// <summary>Generates a sampler for each density class: read, plan, emit. The analyzers report what is wrong.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class DensityGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<DensitySpec> specs = context.SyntaxProvider
            .ForAttributeWithMetadataName(
                "DensityGen.DensityAttribute", static (node, _) => node is TypeDeclarationSyntax, ReadingCache.Read)
            .Where(static spec => spec is not null)
            .WithTrackingName("Read")!;

        IncrementalValuesProvider<(DensitySpec Spec, BuildPlan Plan, DrawPlan? Draw)> plans = specs
            .Select(static (spec, cancellation) => (
                spec,
                spec.InvalidArguments is null ? PlanCache.Get(spec.Problem, cancellation) : new(),
                PlanCache.GetDraw(spec, cancellation)))
            .WithTrackingName("Plan");

        context.RegisterSourceOutput(plans, static (output, planned) =>
        {
            foreach (var (name, source) in SamplerEmitter.Emit(planned.Spec, planned.Plan, planned.Draw))
            {
                output.AddSource(name, source);
            }
        });
    }
}
