using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// Pieces that tile an axis, in no order. It is a <see cref="Cover"/> cut down to what one draw needs: it lives in a
/// span, and its owner decides what to split.
/// </summary>
internal ref struct Partition<T> where T : struct, IEnclosing
{
    // Guards: while the weights add up to within this factor of 1, those that underflow are negligible.
    private const double WidestScale = 1e100;

    private readonly Span<Piece> room;
    private readonly Axis axis;
    private T kernel;
    private int count;
    private double logUnit;

    /// <param name="room">Holds the pieces. It needs space for five more than there are poles.</param>
    /// <param name="kernel">The log kernel.</param>
    /// <param name="axis">Its support, which must not be empty.</param>
    /// <param name="poles">Places where it may be infinite. Those outside the support are ignored.</param>
    public Partition(Span<Piece> room, T kernel, Axis axis, scoped ReadOnlySpan<double> poles)
    {
        this.room = room;
        (this.kernel, this.axis) = (kernel, axis);
        double lo = axis.Support.Lo < -axis.Reach ? -Infinity : axis.Support.Lo - axis.Margin;
        double end = axis.Support.Hi > axis.Reach ? Infinity : axis.Support.Hi + axis.Margin;
        while (lo < end)
        {
            double hi = lo < axis.Margin && axis.Margin < end ? axis.Margin : end;
            foreach (double pole in poles)
            {
                if (lo < pole && pole < hi && !axis.IsDiscrete) hi = pole;
            }
            AddBetweenPoles(new(lo, hi));
            lo = hi;
        }
    }

    public readonly Span<Piece> Pieces => room.Slice(0, count);

    /// <summary>False if there is no room, or the piece is too narrow.</summary>
    public bool TrySplit(int at)
    {
        Poles poles = room[at].Poles;
        if (count == room.Length || !room[at].Stretch.TrySplit(axis, out Stretch left, out Stretch right)) return false;
        Set(at, left, poles & Poles.AtLo);
        Set(count++, right, poles & Poles.AtHi);
        return true;
    }

    /// <summary>
    /// Adds up the weights, after rescaling them if they have drifted toward the ends of the doubles.
    /// </summary>
    public Survey Survey()
    {
        Survey survey = AddUp();
        if (survey.Total is > 1 / WidestScale and < WidestScale) return survey;
        Span<Piece> pieces = Pieces;
        int heaviest = 0;
        for (int i = 1; i < pieces.Length; i++) heaviest = pieces[i].LogMass > pieces[heaviest].LogMass ? i : heaviest;
        if (!IsFinite(pieces[heaviest].LogMass)) return new(pieces[heaviest].LogMass > 0 ? Infinity : 0, 0, heaviest);

        logUnit = pieces[heaviest].LogMass;
        foreach (ref Piece piece in pieces) piece.Weight = Elementary.Exp(piece.LogMass - logUnit);
        return AddUp();
    }

    private readonly Survey AddUp()
    {
        Span<Piece> pieces = Pieces;
        double total = 0, doubt = 0, most = 0;
        int heaviest = 0;
        for (int i = 0; i < pieces.Length; i++)
        {
            double weight = pieces[i].Weight;
            total += weight;
            doubt += weight * pieces[i].Doubt;
            if (weight > most) (most, heaviest) = (weight, i);
        }
        return new(total, doubt, heaviest);
    }

    /// <summary>A tail is kept clear of the pole that it starts from, and so of 0.</summary>
    private void AddBetweenPoles(Stretch stretch)
    {
        Poles poles = axis.IsDiscrete ? Poles.None : Poles.AtLo | Poles.AtHi;
        if (!stretch.IsTail || !stretch.TrySplit(axis, out Stretch left, out Stretch right))
        {
            Set(count++, stretch, poles);
            return;
        }
        Set(count++, left, left.IsTail ? Poles.None : poles & Poles.AtLo);
        Set(count++, right, right.IsTail ? Poles.None : poles & Poles.AtHi);
    }

    private void Set(int at, Stretch stretch, Poles poles)
    {
        ref Piece piece = ref room[at];
        piece.Stretch = stretch;
        piece.Poles = poles;
        piece.Bound(ref kernel, axis);
        piece.Weight = Elementary.Exp(piece.LogMass - logUnit);
    }
}

/// <summary>The weights of a partition.</summary>
/// <param name="Total">Infinite while a piece has no bound, and 0 for a kernel without mass.</param>
/// <param name="Doubt">How much of it rounding leaves open.</param>
/// <param name="Heaviest">The piece with the most.</param>
internal readonly record struct Survey(double Total, double Doubt, int Heaviest);
