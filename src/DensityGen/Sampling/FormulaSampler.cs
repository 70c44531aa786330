using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>Inversion by a declared or recognised quantile function.</summary>
internal sealed class FormulaSampler(FormulaTable table) : WordSampler
{
    private const int Scratch = 3072;

    public override double FromWord(ulong word, Random rng) => At(Words.Open(word));

    public override void Map(int width, Span<ulong> words, Span<double> values, Rng? side)
    {
        if (table.Tape is { Size: < Scratch / Xoshiro.LaneCount })
        {
            Lanes.Run(width, new Loop(this, table), words, values);
            return;
        }
        for (int i = 0; i < words.Length; i++) values[i] = At(Words.Open(words[i]));
    }

    private double At(double u)
    {
        double x = table.Tape?.At(u) ?? table.Probe!(u);
        if (x >= table.Min && x <= table.Max) return x;

        // Rounding may overshoot an end by a little; a function that was only probed may be plain wrong.
        double inside = Doubles.Clamp(x, table.Min, table.Max);
        if (double.IsNaN(x) || (table.Tape is null && !(Math.Abs(x - inside) <= 1e-9 * (1 + Math.Abs(inside)))))
        {
            throw new DensityException(
                Ids.BadInverse,
                $"The quantile is {Show.Number(x)} at u = {Show.Exact(u)}, outside the support. "
                + "Correct it, or its parameters.");
        }
        return inside;
    }

    private readonly struct Loop(FormulaSampler sampler, FormulaTable table) : ILoop
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            Span<double> scratch = stackalloc double[Scratch];
            double min = table.Min, max = table.Max;
            int block = (Scratch / table.Tape!.Size) & -Xoshiro.LaneCount;
            for (int start = 0; start < words.Length; start += block)
            {
                Span<double> u = values.Slice(start, Math.Min(block, words.Length - start));
                for (int i = 0; i < u.Length; i += T.Count)
                {
                    (Lanes.OneToTwo(T.Load(ref words.At(start + i))) - Words.OpenOffset).Store(ref u.At(i));
                }
                Span<double> x = VectorEvaluator<T>.Run(table.Tape, u, scratch);
                int done = 0;
                for (; done < u.Length && T.AllBetween(T.Load(ref x.At(done)), min, max); done += T.Count)
                {
                    T.Load(ref x.At(done)).Store(ref u.At(done));
                }
                for (; done < u.Length; done++)
                {
                    u[done] = x[done] >= min && x[done] <= max ? x[done] : sampler.At(u[done]);
                }
            }
        }
    }
}
