using DensityGen.Engine.Evaluation;

namespace DensityGen.Engine.Tables;

/// <summary>A quantile function to apply to each uniform: a tape, or a delegate where the function cannot be read.</summary>
internal sealed class FormulaTable(Tape? tape, Func<double, double>? probe, double min, double max) : SamplingTable
{
    public Tape? Tape => tape;

    public Func<double, double>? Probe => probe;

    public double Min { get; } = Math.Max(min, -double.MaxValue);

    public double Max { get; } = Math.Min(max, double.MaxValue);

    public static FormulaTable ReadBody(ref TableReader reader)
    {
        double[] ends = reader.Array<double>();
        return new(new Tape(reader.Array<Instruction>()), null, ends[0], ends[1]);
    }

    public override void Write(TableWriter writer)
    {
        writer.WriteNumbers((int)Kind.Formula);
        writer.WriteNumbers(Min, Max);
        writer.Write(tape!.Steps);
    }
}
