using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;

namespace DensityGen.Engine.Tables;

/// <summary>
/// A quantile function to apply to each uniform: a tape, or a delegate where the function cannot be read.
/// </summary>
internal sealed class FormulaTable(Tape? tape, Func<double, double>? probe, Interval support) : SamplingTable
{
    public FormulaTable(Formula quantile, Interval support) : this(
        quantile.Expression is { } e ? Tape.Of(e) : null,
        quantile.Probe is null ? null : quantile.ToDelegate(),
        support)
    {
    }

    public Tape? Tape => tape;

    public Func<double, double>? Probe => probe;

    public double Min { get; } = Doubles.HeldFinite(support.Lo);

    public double Max { get; } = Doubles.HeldFinite(support.Hi);

    public override bool CanBeStored => tape is not null;

    public static FormulaTable ReadBody(ref TableReader reader)
    {
        double[] ends = reader.Array<double>();
        return new(new Tape(reader.Array<Instruction>()), probe: null, new(ends[0], ends[1]));
    }

    public override void Write(TableWriter writer)
    {
        writer.WriteNumbers((int)Kind.Formula);
        writer.WriteNumbers(Min, Max);
        writer.Write(tape!.Steps);
    }
}
