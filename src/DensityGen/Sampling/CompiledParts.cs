using DensityGen.Engine.Covering;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>What the generator wrote in C# for an instance, to run in place of a tape.</summary>
/// <param name="Quantile">Gives a sampler, or null where the formula does not agree with the table's.</param>
/// <param name="Curve">Gives the function that an acceptance test evaluates.</param>
internal readonly record struct CompiledParts(Func<FormulaTable, Sampler?>? Quantile, Func<Func<double, double>>? Curve)
{
    public CompiledCurve? CurveOf(Outline outline) =>
        Curve is not null && outline.IsProven ? new(outline, Curve) : null;
}
