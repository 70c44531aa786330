using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// Bounds a few pieces by intervals, draws under them, and splits the piece that rejected. Every attempt is made under
/// a proven envelope, so its value is exact whatever came before; and for that reason giving up between attempts is
/// too.
/// </summary>
internal static class SplittingSampler
{
    // Tunes: the pieces on the stack, and the splits and attempts after which a draw is left to an instance.
    private const int MostPieces = 400, MostRounds = 2_000;

    // Tunes: a piece that outweighs this share of the whole, and lies this far above its middle, is split untried.
    private const double Dominant = 0.25, HopelessGap = 2.5;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryDraw<T>(Random rng, T logKernel, Axis axis, ReadOnlySpan<double> poles, out double x)
        where T : struct, IFormula
    {
        x = 0;
        if (!(axis.Support.Lo <= axis.Reach && axis.Support.Hi >= -axis.Reach)) return false;
        var kernel = new Evaluator<T>(logKernel);
        var partition = new Partition<Evaluator<T>>(stackalloc Piece[MostPieces], kernel, axis, poles);
        for (int round = 0; round < MostRounds; round++)
        {
            var (total, doubt, heaviest) = partition.Survey();
            if (total == 0) return false;
            Span<Piece> pieces = partition.Pieces;
            if (total == double.PositiveInfinity || doubt > Limits.BoundedNoise * total)
            {
                int unsound = double.IsFinite(total) ? MostDoubtful(pieces) : heaviest;
                if (partition.TrySplit(unsound)) continue;
                return false;
            }
            if (IsHopeless(pieces[heaviest], total) && partition.TrySplit(heaviest)) continue;

            int chosen = Choose(pieces, total * Words.NextOpen(rng), heaviest);
            if (Attempt(rng, ref kernel, pieces[chosen], axis, out x)) return true;
            partition.TrySplit(chosen);
        }
        return false;
    }

    private static bool IsHopeless(in Piece piece, double total) =>
        piece.Weight > Dominant * total && piece.Upper - piece.AtMiddle > HopelessGap;

    private static int MostDoubtful(Span<Piece> pieces)
    {
        int worst = 0;
        for (int i = 1; i < pieces.Length; i++)
        {
            if (pieces[i].Weight * pieces[i].Doubt > pieces[worst].Weight * pieces[worst].Doubt) worst = i;
        }
        return worst;
    }

    /// <summary>What rounding leaves over goes to the heaviest.</summary>
    private static int Choose(Span<Piece> pieces, double target, int heaviest)
    {
        for (int i = 0; i < pieces.Length; i++)
        {
            target -= pieces[i].Weight;
            if (target < 0) return i;
        }
        return heaviest;
    }

    private static bool Attempt<T>(Random rng, ref Evaluator<T> kernel, in Piece piece, in Axis axis, out double x)
        where T : struct, IFormula
    {
        double level = piece.Upper - Variates.Exponential(rng);
        if (!piece.IsPowerLaw)
        {
            x = axis.Point(piece.Stretch.Lo + Words.NextOpen(rng) * (piece.Stretch.Hi - piece.Stretch.Lo));
            return axis.Holds(x) && (level <= piece.Lower || kernel.Reaches(x, level));
        }

        PowerEnd end = piece.End;
        double depth = Variates.Exponential(rng) / end.Decay(piece.Slope);
        double resolved = end.ResolvedDepth(axis);
        level += piece.Slope * depth;
        x = axis.Point(Doubles.HeldFinite(end.At(depth)));
        if (!axis.Holds(x)) return false;
        if (depth <= resolved || axis.IsDiscrete) return kernel.Reaches(x, level);

        // Here x has too few digits, and the kernel's own power law decides.
        Asymptote beyond = kernel.Along(end.From(resolved).Variable);
        var (height, slope) = beyond.UpperLine;
        return level <= height + slope * (depth - resolved);
    }
}
