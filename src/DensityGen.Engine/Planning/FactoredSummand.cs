using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Reducing;
using DensityGen.Engine.Tables;
using DensityGen.Engine.Tiling;

namespace DensityGen.Engine.Planning;

/// <summary>A summand as a product of independent factors: single coordinates, and groups under tiles.</summary>
internal sealed class FactoredSummand
{
    // Tunes: steps that spread the choice of tiles evenly, apart from the places in them.
    private static readonly double[] TileStrides = [.. new double[] { 2, 3, 7, 11 }.Select(Math.Sqrt)];

    // Tunes: the attempts among which one must lie within the conditions.
    private const int MostTrials = 1_000;

    private readonly Summand summand;
    private readonly Lazy<(Expr[] Map, Tape Tape, int[] Places)> map;
    private readonly Lazy<(Expr? Expression, IntervalEvaluator? Evaluator)> test;

    private FactoredSummand(Summand summand, List<(int, LineFactor)> lines, List<TiledFactor> tilings)
    {
        (this.summand, Lines, Tilings) = (summand, lines, tilings);
        int withOrigins = AnchoredTape.WithOrigins(tilings.SelectMany(tiling => tiling.Tiler.Rulers));
        map = new(() =>
        {
            Expr[] x = [.. FramedMap().Select(own => new LogDomain().WithStableProducts(own).Anchored(withOrigins))];
            var (tape, places) = Tape.OfSeveral(x);
            return (x, tape, places);
        });
        test = new(() =>
        {
            if (tilings.Count == 0) return default;
            Expr[] terms = [.. tilings.Select(tiling => tiling.Tiler.LogKernel.Anchored(withOrigins))];
            Expr sum = terms is [var only] ? only : new(Op.Sum, terms, Array.ConvertAll(terms, _ => 1.0));
            return (sum, IntervalEvaluator.Of(sum));
        });
    }

    public List<(int Axis, LineFactor Factor)> Lines { get; }

    public List<TiledFactor> Tilings { get; }

    public bool HasFence => summand.HasFence;

    /// <summary>Of the volume under its envelope.</summary>
    public double LogMass => Algebra.ConstantTerm(summand.Body)
        + Lines.Sum(line => line.Factor.LogMass)
        + Tilings.Sum(tiling => tiling.LogMass);

    /// <summary>Whether that is known well enough to weigh it against others.</summary>
    public bool IsMassAccurate => Lines.TrueForAll(line => line.Factor.IsMassAccurate);

    public bool IsEmpty => Tilings.Exists(tiling => tiling.Tiler.LogMass == -Doubles.Infinity);

    /// <summary>An estimate that leaves out the fence.</summary>
    public double Acceptance => Tilings.Aggregate(1.0, (product, tiling) => product * tiling.Tiler.Acceptance);

    /// <summary>Null where a coordinate has no mass.</summary>
    /// <exception cref="DensityException">A single coordinate has no envelope.</exception>
    public static FactoredSummand? Of(Summand summand, FactorCache cache, bool whitens)
    {
        summand = WithUnitUniforms(summand);
        IEnumerable<int> sets = Algebra.Terms(summand.Body).Select(entry => entry.Term.Coordinates)
            .Concat(summand.Conditions.Select(condition => condition.Coordinates))
            .Concat(summand.OpenAxes.Select(axis => 1 << axis));
        List<(int, LineFactor)> lines = [.. Axes.In(summand.Normals).Select(axis => (axis, LineFactor.Normal))];
        List<TiledFactor> tilings = [];
        DensityException? failure = null;
        List<int> groups = Axes.Groups(sets);
        foreach (int group in groups)
        {
            int[] axes = Axes.In(group);
            Summand own = Own(summand, group, takesConstants: group == groups[0]);
            try
            {
                if (axes is [var only]) lines.Add((only, cache.Line(own, only)));
                else tilings.Add(cache.Tiling(own, axes, whitens));
            }
            catch (DensityException refusal)
            {
                if (refusal.Mass == 0) return null;
                failure ??= JointRefusals.OfLine(summand, axes[0], refusal);
            }
        }
        return failure is null ? new(summand, lines, tilings) : throw failure;
    }

    public JointPart ToPart() => new(
        [.. Lines.Select(line => (line.Axis, line.Factor.Table))],
        [.. Tilings.Select(tiling => tiling.Table)],
        test.Value.Expression,
        map.Value.Map,
        summand.Fence);

    /// <summary>Number <paramref name="index"/> of a sequence of attempts that spread evenly.</summary>
    public JointAttempt Attempt(int index)
    {
        var (point, top) = Place(index);
        var (_, tape, places) = map.Value;
        double[] values = new double[tape.Size];
        PointEvaluator.Run(tape, point, values);
        double[] x = Array.ConvertAll(places, place => Doubles.HeldFinite(values[place]));
        IntervalEvaluator? evaluator = test.Value.Evaluator;
        return new(x, evaluator?.Tape.At(point) - top ?? 0, summand.Fence.Holds(x), Noise);

        // The point itself is rounded too.
        double Noise() => evaluator?.Enclose([.. point.Select(Blurred)]).Width ?? 0;

        static Interval Blurred(double t, int place) => place < Axes.Most ? Interval.Around(t) : t;
    }

    /// <summary>Whether next to no draw overflows on its way to the user's coordinates.</summary>
    public bool HasSoundMap()
    {
        if (FramedMap().All(Line.IsAffine)) return true;
        Tape? tape = test.Value.Evaluator?.Tape;
        double[]? ordinary = Enumerable.Range(1, MostTrials)
            .Select(index => Place(index).Point)
            .FirstOrDefault(point => tape is null || tape.At(point) > -Doubles.Infinity);
        if (ordinary is null) return false;
        var check = new MapCheck(map.Value.Tape, map.Value.Places, tape, ordinary);
        double lost = Lines.Sum(line => check.LostShare(line.Axis, line.Factor))
            + Tilings.Sum(tiling => check.LostShare(tiling.Table));
        return !check.Fails(ordinary) && lost <= Limits.WorstError * Acceptance;
    }

    /// <summary>Where a tile of one of its groups lies, in the user's coordinates.</summary>
    public Interval[] Region(TiledFactor tiling, Tile tile)
    {
        Interval[] box = [.. summand.Box];
        foreach (var (ruler, side) in tiling.Tiler.Rulers.Zip(tile.Sides, (ruler, side) => (ruler, side)))
        {
            box[ruler.Axis] = new(side.Origin + side.Lo, side.Origin + side.Hi);
        }
        return [.. summand.Map.Select(x => Pruning.RangeOf(tiling.Frame.Rewrite(x), box))];
    }

    /// <summary>Scales each bounded axis on which the kernel does not depend to (0, 1), which needs no table.</summary>
    private static Summand WithUnitUniforms(Summand summand)
    {
        foreach (int axis in summand.OpenAxes)
        {
            Interval side = summand.Box[axis];
            bool isUsed = summand.Conditions.Append(summand.Body).Any(e => e.Uses(axis));
            if (isUsed || !Doubles.IsFinite(side.Width)) continue;
            var x = new Expr?[summand.Box.Length];
            x[axis] = side.Lo + side.Width * Expr.Variable(axis);
            summand = summand.Changed(Axes.Substitution(x), axes: 0, Elementary.Log(side.Width)) with
            {
                Box = summand.Box.With(axis, new(0, 1)),
            };
        }
        return summand;
    }

    private static Summand Own(Summand summand, int group, bool takesConstants)
    {
        Expr body = Algebra.TermsOf(summand.Body, IsOwn);
        Expr[] conditions = Array.FindAll(summand.Conditions, condition => IsOwn(condition.Coordinates));
        return Summand.Of(body, summand.Box) with { Conditions = conditions };

        bool IsOwn(int axes) => axes == 0 ? takesConstants : (axes & group) != 0;
    }

    private (double[] Point, double Top) Place(int index)
    {
        double[] uniforms = new double[summand.Box.Length], point = new double[AnchoredTape.PointLength];
        for (int axis = 0; axis < uniforms.Length; axis++) uniforms[axis] = QuasiRandom.At(index, axis);
        foreach (var (axis, line) in Lines) point[axis] = line.RoughQuantile(uniforms[axis]);
        double top = 0;
        for (int i = 0; i < Tilings.Count; i++)
        {
            TileTable tiles = Tilings[i].Table;
            top += tiles.Place(tiles.Choice.Find(index * TileStrides[i] % 1), uniforms, point);
        }
        return (point, top);
    }

    private IEnumerable<Expr> FramedMap() =>
        summand.Map.Select(x => Tilings.Aggregate(x, (own, tiling) => tiling.Frame.Rewrite(own)));
}
