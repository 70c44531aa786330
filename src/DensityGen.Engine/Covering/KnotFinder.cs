using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Covering;

/// <summary>
/// Cuts a stretch at the knots, kinks and jumps of a tape. Each part gets the tape folded for it, so the work is linear
/// in the knots. Where it cuts decides speed alone: a part is smooth only once <see cref="TapeFolder"/> has shown it.
/// </summary>
internal sealed class KnotFinder
{
    // Tunes: a tail with no look-up and at most so many other steps is left whole, since it may have no last knot.
    private const int StepsInTail = 8;

    // Tunes: the cuts at which no outcome was seen to change: so many, and so many more for each piece.
    private const int BlindCuts = 5_000, BlindCutsPerPiece = 8;

    // Tunes: so many slivers in a row show a test that rounding alone decides, and no table.
    private const int SliversInRow = 2_000;

    // Tunes: the instructions that may be folded: so many, and so many more for each piece.
    private const long Work = 20_000_000, WorkPerPiece = 2_000;

    private readonly TapeFolder folder = new();
    private readonly Crossing crossing = new();
    private readonly int mostPieces;
    private readonly CancellationToken cancellation;
    private int pieces, blindCuts, slivers;
    private long work;

    private KnotFinder(int mostPieces, CancellationToken cancellation) =>
        (this.mostPieces, this.cancellation) = (mostPieces, cancellation);

    /// <summary>The pieces in order. They tile the stretch.</summary>
    /// <exception cref="DensityException">There are too many, or they could not be found.</exception>
    public static IEnumerable<(Interval Span, FoldedTape Formula)> Pieces(
        Tape tape, Interval stretch, int mostPieces, CancellationToken cancellation) =>
        new KnotFinder(mostPieces, cancellation).Cut(tape, stretch);

    private static bool IsPiece(in FoldedTape folded, Interval span)
    {
        if (span.IsBounded) return folded.IsSmooth && Doubles.IsFinite(span.Width);
        return !folded.Tape.LooksUp && folded.Tape.Steps.Count(step => step.HasOutcome()) <= StepsInTail;
    }

    private IEnumerable<(Interval Span, FoldedTape Formula)> Cut(Tape whole, Interval stretch)
    {
        if (stretch.Lo == -Doubles.Infinity) RequireLastKnot(whole, new(stretch.Lo, -Doubles.Farthest));
        if (stretch.Hi == Doubles.Infinity) RequireLastKnot(whole, new(Doubles.Farthest, stretch.Hi));

        var pending = new Stack<(Tape Tape, Interval Span)>([(whole, stretch)]);
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (tape, span) = pending.Pop();
            FoldedTape folded = folder.Fold(tape, span);
            work += tape.Size;
            if (IsPiece(folded, span))
            {
                slivers = TapeFolder.IsSliver(span) ? slivers + 1 : 0;
                if (slivers > SliversInRow) throw Tangled(span);
                if (++pieces > mostPieces) throw TooMany(stretch);
                yield return (span, folded);
                continue;
            }

            double cut = CutIn(folded, span, stretch);
            pending.Push((folded.Tape, new(cut, span.Hi)));
            pending.Push((folded.Tape, new(span.Lo, cut)));
        }
    }

    private double CutIn(in FoldedTape folded, Interval span, Interval stretch)
    {
        double? knot = folded.IsSmooth ? null : crossing.Find(folded, TapeFolder.Inner(span));
        if (knot is not null && crossing.ElementsPassed > mostPieces) throw TooMany(stretch);
        if (knot is null) blindCuts++;

        bool isSpent = blindCuts > BlindCuts + BlindCutsPerPiece * pieces || work > Work + WorkPerPiece * pieces;
        double cut = knot ?? Boxes.Cut(span);
        if (!isSpent && span.Surrounds(cut)) return cut;
        throw Tangled(span);
    }

    private static DensityException Tangled(Interval span) =>
        DensityException.Unresolved(span.ToString(), "its kinks and jumps could not be told apart");

    private void RequireLastKnot(Tape tape, Interval tail)
    {
        if (IsPiece(folder.Fold(tape, tail), tail)) return;
        throw DensityException.Unresolved(tail.ToString(), "its kinks and jumps go on for ever");
    }

    private DensityException TooMany(Interval stretch)
    {
        string reason = $"The kernel has more than {Show.Count(mostPieces)} knots, kinks and jumps on {stretch}, "
            + "which is the limit. Thin the table, narrow the support, or pass the points to Tabulated.";
        return new(Ids.BadMass, reason) { IsPastLimit = true };
    }
}
