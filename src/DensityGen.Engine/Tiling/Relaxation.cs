using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Tiling;

/// <summary>
/// Finds a plane over a tape on a tile, in one pass from its result back to its coordinates. Each step gives way to a
/// line in its arguments: a tangent where it bends down, a chord where it bends up, and McCormick's plane (1976) for a
/// product. A concave kernel so gets its tangent plane, on a tile of any size.
/// </summary>
/// <remarks>
/// At every stage the result is at most Height + Σ weight × (step - reference), for some weights in their intervals.
/// That holds for any finite references. They are the values at a point, so that the plane is tight there.
/// </remarks>
internal sealed class Relaxation(TileRanges ranges, Ridge?[] ridges, int sideCount, Effort effort)
{
    // Guards: the rounding of a reference that is one product and one sum.
    private const double LinearRounding = 2 * Ulp;

    // Tunes: the two passes together cost as much as so many on intervals.
    private const int Cost = 2;

    // Tunes: over less than this, or this share of its place, the chords of a row miss less than its hull does.
    private const double NarrowRidge = 0.4;

    private readonly Instruction[] steps = ranges.Tape.Steps;
    private readonly Interval[] values = ranges.Values, weights = new Interval[ranges.Tape.Size];
    private readonly double[] references = new double[ranges.Tape.Size];
    private readonly bool[] isLost = new bool[ranges.Tape.Size];
    private Side[] sides = [];
    private bool takesPowers;

    /// <summary>The plane is Height + Σ Slopes × (t - point) + Σ Powers × log |t|.</summary>
    public double Height { get; private set; }

    public Interval[] Slopes { get; } = new Interval[sideCount];

    public Interval[] Powers { get; } = new Interval[sideCount];

    /// <summary>For the tile whose ranges were found last.</summary>
    /// <param name="tile">Its sides.</param>
    /// <param name="point">A point of it, in t.</param>
    /// <param name="sign">1 for a plane over the tape, and -1 for one over its negation.</param>
    public void Run(Side[] tile, double[] point, int sign)
    {
        effort.OnIntervals(Cost * ranges.Tape.Cost);
        (sides, takesPowers) = (tile, sign > 0);
        SetReferences(point);
        Array.Clear(weights, 0, weights.Length);
        Array.Clear(Slopes, 0, Slopes.Length);
        Array.Clear(Powers, 0, Powers.Length);
        weights[steps.Length - 1] = sign;
        Interval height = sign * references[steps.Length - 1];
        for (int i = steps.Length - 1; i >= 0 && height.Hi < Infinity; i--)
        {
            if (!weights[i].IsZero) height += Relax(i);
        }
        Height = height.Hi;
    }

    private static bool IsDead(Interval logarithm) => logarithm.Hi == -Infinity;

    private void SetReferences(double[] point)
    {
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Instruction step = ref steps[i];
            double reference = step.Op switch
            {
                Op.Constant => step.K,
                Op.Variable => sides[ranges.SideOf(step)].Origin + step.K + point[ranges.SideOf(step)],
                Op.Sum => references[step.A] + step.K * references[step.B],
                Op.IfPositive or Op.LogAddExp when Heir(step) is { } heir => references[heir],
                Op.IfPositive => references[references[step.A] > 0 ? step.B : step.C],
                _ when step.Op.IsStepwise() => values[i].Middle,
                _ => step.At(references[step.A], references[step.B], ranges.Tape.Tables),
            };
            isLost[i] = !IsFinite(reference);
            references[i] = isLost[i] ? HeldFinite(Clamp(0, values[i].Lo, values[i].Hi)) : reference;
        }
    }

    /// <summary>The argument that a branch or a sum of exponentials is equal to, wherever it is not -∞.</summary>
    private int? Heir(in Instruction step)
    {
        var (first, second) = step.Op == Op.IfPositive ? (step.B, step.C) : (step.A, step.B);
        if (step.Op == Op.IfPositive && ranges.Taken(step) is { } taken) return taken;
        return IsDead(values[second]) ? first : IsDead(values[first]) ? second : null;
    }

    /// <summary>Hands a step's weight on to its arguments, and returns what that adds to the height.</summary>
    private double Relax(int place)
    {
        ref readonly Instruction step = ref steps[place];
        Interval weight = weights[place];
        if (ridges[place] is { } ridge && TryRidge(place, ridge) is { } gain) return gain;
        if (isLost[place]) return Flat(place);
        switch (step.Op)
        {
            case Op.Constant: return 0;
            case Op.Variable:
                Slopes[ranges.SideOf(step)] += weight;
                return Rounding(weight, references[place], 0);
            case Op.Scale:
                weights[step.A] += step.K * weight;
                return Rounding(weight, references[place], 0);
            case Op.Sum:
                weights[step.A] += weight;
                weights[step.B] += step.K * weight;
                return Rounding(weight, references[place], step.K * references[step.B]);
        }
        if (weight.Surrounds(0) || step.Op.IsStepwise()) return Flat(place);
        return step.Op switch
        {
            Op.IfPositive => OfBranch(place, step, weight),
            Op.LogAddExp => OfLogAddExp(place, step, weight),
            Op.Product or Op.Divide => OfProduct(place, step, weight),
            Op.Log when takesPowers && Profile.IsIntegrablePole(weight) && PoleOf(step.A) is { } side =>
                AsPower(place, side),
            _ when step.Op.IsBessel() && !values[step.B].IsPoint => Flat(place),
            _ => OfBend(Bend.Of(step, values), step.A, weight, values[place], references[place]),
        };
    }

    private static double Rounding(Interval weight, double result, double part) =>
        weight.Magnitude * (LinearRounding * (Math.Abs(result) + Math.Abs(part)) + double.Epsilon);

    /// <summary>What a step adds at most, where it hands nothing on.</summary>
    private double Flat(int place) => (weights[place] * (values[place] - references[place])).Hi;

    /// <summary>Null where its own steps are likely to do better: on a narrow tile.</summary>
    private double? TryRidge(int place, Ridge ridge)
    {
        Interval weight = ridge.Sign * weights[place], z = values[ridge.Argument];
        if (weight.Lo < 0 || (z.IsBounded && z.Width < NarrowRidge * Math.Max(1, z.Abs().Lo))) return null;
        double at = references[ridge.Argument];
        HullLine line = ridge.Hull.Lowest(at);
        double gain = (weight * (line.Height + line.Slope * (Interval)at - ridge.Sign * references[place])).Hi;
        if (!(gain < Flat(place))) return null;
        weights[ridge.Argument] += line.Slope * weight;
        return gain;
    }

    private double OfBranch(int place, in Instruction step, Interval weight)
    {
        bool isRaised = weight.Lo >= 0;
        int? side = ranges.Taken(step) ?? (isRaised ? Heir(step) : null);

        // A minimum is at most either side, and a maximum at least.
        bool eitherBounds = (Choice)step.K == (isRaised ? Choice.Smaller : Choice.Larger);
        if (eitherBounds) side ??= references[step.A] > 0 ? step.B : step.C;
        if (side is not { } heir) return Flat(place);
        weights[heir] += weight;
        return (weight * ((Interval)references[heir] - references[place])).Hi;
    }

    private double OfLogAddExp(int place, in Instruction step, Interval weight)
    {
        if (Heir(step) is { } heir)
        {
            weights[heir] += weight;
            return 0;
        }
        Interval a = references[step.A], b = references[step.B], lead = b - a;
        if (weight.Hi <= 0)
        {
            // The share that is nearer 0 keeps its digits.
            Interval odds = (-lead.Abs()).Exp(), lesser = odds / (1 + odds);
            bool isFirstAhead = references[step.A] >= references[step.B];
            weights[isFirstAhead ? step.B : step.A] += weight * lesser;
            weights[isFirstAhead ? step.A : step.B] += weight * (1 - lesser);
            return (weight * ((isFirstAhead ? a : b) + odds.Log1p() - references[place])).Hi;
        }

        // It is a + log(1 + exp(b - a)), and the second term lies under its chord.
        Interval leads = values[step.B] - values[step.A];
        Interval low = ((Interval)0).LogAddExp(leads.Lo), high = ((Interval)0).LogAddExp(leads.Hi);
        Interval share = Clamp((high.Hi - low.Hi) / leads.Width, 0, 1);
        if (!leads.IsBounded || !share.IsPoint) return Flat(place);
        Interval line = a + share * lead + (low - share * leads.Lo).Hull(high - share * leads.Hi);
        double gain = (weight * (line - references[place])).Hi, flat = Flat(place);
        if (!(gain < flat)) return flat;
        weights[step.A] += weight * (1 - share);
        weights[step.B] += weight * share;
        return gain;
    }

    /// <summary>a b = β a + α b - α β + (a - α)(b - β), whose last term has one sign about a corner (α, β).</summary>
    private double OfProduct(int place, in Instruction step, Interval weight)
    {
        bool divides = step.Op == Op.Divide;
        Interval a = values[step.A], b = divides ? values[step.B].Reciprocal() : values[step.B];
        double atA = references[step.A], atB = divides ? 1 / references[step.B] : references[step.B];
        bool isRaised = weight.Lo >= 0;
        (double A, double B) first = (a.Lo, isRaised ? b.Hi : b.Lo), second = (a.Hi, isRaised ? b.Lo : b.Hi);
        var (alpha, beta) = Gap(second) < Gap(first) ? second : first;
        double flat = Flat(place);
        if (!IsFinite(Gap((alpha, beta)))) return flat;

        Interval plane = beta * (Interval)atA + alpha * ((Interval)atB - beta);
        double gain = (weight * (plane - references[place])).Hi;
        if (!(gain < flat)) return flat;
        weights[step.A] += beta * weight;
        if (divides) return ((Interval)gain + OfBend(new(Op.Power, -1), step.B, alpha * weight, b, atB)).Hi;
        weights[step.B] += alpha * weight;
        return gain;

        double Gap((double A, double B) corner) =>
            Math.Abs((atA - corner.A) * (atB - corner.B)) is var gap && IsFinite(gap) ? gap : Infinity;
    }

    /// <summary>The side of which a step is the distance from an origin that it touches.</summary>
    private int? PoleOf(int place) => steps[place] switch
    {
        { Op: Op.Abs, A: var inner } => PoleOf(inner),
        { Op: Op.Scale, K: -1, A: var inner } => PoleOf(inner),
        { Op: Op.Variable } variable when sides[ranges.SideOf(variable)] is { TouchesOrigin: true } side
            && side.Origin + variable.K == 0 => ranges.SideOf(variable),
        _ => null,
    };

    private double AsPower(int place, int side)
    {
        Powers[side] += weights[place];
        return (-references[place] * weights[place]).Hi;
    }

    private double OfBend(Bend bend, int argument, Interval weight, Interval range, double reference)
    {
        double at = references[argument], flat = (weight * (range - reference)).Hi;
        Interval x = values[argument].Clip(bend.Domain);
        if (weight.IsZero || weight.Surrounds(0) || !x.Contains(at) || x.IsPoint) return flat;

        int bending = bend.Sign(x, range) * (weight.Lo >= 0 ? 1 : -1);
        Interval slope, line;
        if (bending > 0)
        {
            if (!x.IsBounded) return flat;
            Interval low = bend.Value(x.Lo), high = bend.Value(x.Hi);
            slope = (high.Middle - low.Middle) / x.Width;
            line = (low + slope * ((Interval)at - x.Lo)).Hull(high + slope * ((Interval)at - x.Hi));
        }
        else
        {
            // Where it bends both ways, the mean value theorem gives what a line of the middle slope may miss.
            line = bend.Value(at);
            Interval slopes = bending < 0 ? bend.Slope(at, line) : bend.Slope(x, range);
            slope = bending < 0 || !slopes.IsBounded ? slopes : slopes.Middle;
            if (bending == 0) line += (slopes - slope) * (x - at);
        }
        double gain = (weight * (line - reference)).Hi;
        if (!slope.IsBounded || !line.IsBounded || !(gain < flat)) return flat;
        weights[argument] += weight * slope;
        return gain;
    }
}
