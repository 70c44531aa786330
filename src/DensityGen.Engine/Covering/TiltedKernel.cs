using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Covering;

/// <summary>
/// Encloses h(x, θ) - tilt · θ for every θ in a box. The tilt does not change the law, and takes out most of what
/// the height of the kernel does across the box.
/// </summary>
/// <param name="evaluator">Of the log kernel h, whose coordinates are x and then the parameters.</param>
/// <param name="parameters">The box.</param>
/// <param name="tilts">One for each parameter.</param>
internal readonly struct TiltedKernel(IntervalEvaluator evaluator, Interval[] parameters, double[] tilts) : IEnclosing
{
    private readonly Interval[] whole = [0, .. parameters];
    private readonly Interval[] centre = [0, .. parameters.Select(side => (Interval)side.Middle)];

    /// <summary>At the centre of the box.</summary>
    public Interval At(Interval point) => Enclose(centre, point);

    /// <summary>The mean value theorem, first in x and then in each parameter.</summary>
    public Interval Over(Interval points, double middle, Interval atMiddle)
    {
        Interval atCentre = Enclose(centre, points);
        Interval alongX = evaluator.Slope(0) * (points - middle);
        if (alongX.IsBounded && atMiddle.IsBounded) atCentre = atCentre.Clip(atMiddle + alongX);
        if (Array.TrueForAll(parameters, side => side.IsPoint)) return atCentre;

        Interval range = Enclose(whole, points), change = 0;
        for (int i = 0; i < parameters.Length; i++)
        {
            change += (evaluator.Slope(i + 1) - tilts[i]) * (parameters[i] - parameters[i].Middle);
        }
        return change.IsBounded && atCentre.Hi > -Infinity ? range.Clip(atCentre + change) : range;
    }

    public Asymptote Along(in Asymptote x) => evaluator.Tape.Along(x, whole) - Tilt(whole);

    /// <summary>The derivative of h in one parameter, at the centre of the box.</summary>
    public double Sensitivity(double x, int parameter)
    {
        Enclose(centre, x);
        return evaluator.Slope(parameter + 1).Middle;
    }

    private Interval Enclose(Interval[] box, Interval x)
    {
        box[0] = x;
        return evaluator.Enclose(box) - Tilt(box);
    }

    private Interval Tilt(Interval[] box)
    {
        Interval sum = 0;
        for (int i = 0; i < tilts.Length; i++) sum += tilts[i] * box[i + 1];
        return sum;
    }
}
