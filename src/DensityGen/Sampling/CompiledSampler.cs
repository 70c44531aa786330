using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>Inversion by a quantile function that the generator wrote in C#.</summary>
internal sealed class CompiledSampler<TFormula> : WordSampler where TFormula : struct, IFormula
{
    // Guards: the formula stands for the planned quantile if, at each of the uniforms below, they differ by no more
    // than this step in u makes, or by so many doubles.
    private const double WorstErrorInU = 1e-13;
    private const int SameValueUlps = 16;
    private static readonly double[] Uniforms =
        [Doubles.Ulp / 2, 1e-9, 1e-4, 0.0414, 0.3141, 0.6931, 0.9586, 1 - 1e-4, 1 - 1e-9, 1 - Doubles.Ulp / 2];

    private readonly FormulaSampler planned;
    private readonly TFormula formula;
    private readonly double min, max;

    private CompiledSampler(TFormula formula, FormulaTable table) =>
        (this.formula, planned, min, max) = (formula, new(table), table.Min, table.Max);

    /// <summary>Null where the parameters are too extreme for the formula, or the plan is of a probed method.</summary>
    public static Sampler? Of(TFormula formula, FormulaTable table)
    {
        var quantile = new Evaluator<TFormula>(formula);
        bool agrees = table.Tape is { } tape && Array.TrueForAll(Uniforms, u => Agrees(quantile.Value(u), tape, u));
        return agrees ? new CompiledSampler<TFormula>(formula, table) : null;
    }

    public override double Sample(Random rng) => FromWord(Words.Next(rng), rng);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double FromWord(ulong word, Random rng)
    {
        double x = new Evaluator<TFormula>(formula).Value(Words.Open(word));
        return x >= min && x <= max ? x : planned.FromWord(word, rng);
    }

    public override void Map(int width, Span<ulong> words, Span<double> values, Rng? side) =>
        Lanes.Run(width, new Loop(this, side!), words, values);

    private static bool Agrees(double value, Tape planned, double u)
    {
        double expected = planned.At(u);
        if (Doubles.AreWithin(value, expected, SameValueUlps)) return true;
        double nearby = planned.At(u < 0.5 ? u + WorstErrorInU : u - WorstErrorInU);
        return Math.Abs(value - expected) <= Math.Abs(nearby - expected);
    }

    private readonly struct Loop(CompiledSampler<TFormula> sampler, Random rng) : ILoop
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            if (AreInside<T>(words, values)) return;
            for (int i = 0; i < words.Length; i++)
            {
                bool isInside = values[i] >= sampler.min && values[i] <= sampler.max;
                if (!isInside) values[i] = sampler.FromWord(words[i], rng);
            }
        }

        /// <summary>Apart from the rare path, whose call would have the loop keep its values on the stack.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private bool AreInside<T>(Span<ulong> words, Span<double> values) where T : struct, ILanes<T>
        {
            TFormula quantile = sampler.formula;
            T least = sampler.min, most = sampler.max, offset = Words.OpenOffset;
            T inside = T.Bits(ulong.MaxValue);
            for (int i = 0; i < words.Length; i += T.Count)
            {
                T u = Lanes.OneToTwo(T.Load(ref words.At(i))) - offset;
                T x = quantile.At(new Real<Packed<T>>(new(u))).Value.Lanes;
                x.Store(ref values.At(i));
                inside = inside & T.IsAtMost(least, x) & T.IsAtMost(x, most);
            }
            return inside.SignBits == (1u << T.Count) - 1;
        }
    }
}
