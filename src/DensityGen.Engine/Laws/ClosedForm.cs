using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;
using static DensityGen.Engine.Expressions.Algebra;

namespace DensityGen.Engine.Laws;

/// <summary>A kernel's quantile function in closed form.</summary>
/// <param name="Family">The name by which it is known.</param>
/// <param name="Quantile">A function of u.</param>
/// <param name="LogMass">The log of the kernel's integral.</param>
internal sealed record ClosedForm(string Family, Expr Quantile, double LogMass)
{
    private const int MostNodes = 60;

    // A branch is judged this far inside a part, whose ends are rounded roots. The certificate sees that no mass hides there.
    internal const int RootUlps = 64;

    /// <summary>Where the kernel is positive.</summary>
    public Interval Support { get; private init; }

    /// <summary>Null for a kernel that is not recognised, and for one without a finite mass.</summary>
    public static ClosedForm? Recognise(Expr logKernel, Interval support)
    {
        if (logKernel.Depth > 12 || logKernel.Args.Length > 8 || logKernel.Nodes() is not { Count: <= MostNodes } nodes) return null;
        if (nodes.Exists(node => node.Op is Op.Sin or Op.Cos or Op.LogAddExp or Op.LogErfc or Op.LogGamma)) return null;
        double[] cuts = [support.Lo, .. nodes.SelectMany(LogTerms.RootsOf).Where(x => x > Step(support.Lo, 2) && x < Step(support.Hi, -2)).Distinct().OrderBy(x => x), support.Hi];
        List<(Expr Kernel, Interval Part)> pieces = [];
        for (int i = 1; i < cuts.Length; i++)
        {
            var part = new Interval(cuts[i - 1], cuts[i]);
            if (AreWithin(part.Lo, part.Hi, 2 * RootUlps)) return null;
            Expr kernel = WithoutBranches(logKernel, part);
            if (kernel.Is(-Infinity)) continue;
            if (pieces.Count > 0 && pieces[pieces.Count - 1] is var last && last.Kernel.Equals(kernel) && last.Part.Hi == part.Lo)
            {
                pieces[pieces.Count - 1] = (kernel, last.Part.Hull(part));
            }
            else
            {
                pieces.Add((kernel, part));
            }
        }
        ClosedForm? form = pieces switch
        {
            [var only] => OfPiece(only.Kernel, only.Part),
            [var left, var right] when left.Part.Hi == right.Part.Lo => Join(OfPiece(left.Kernel, left.Part), OfPiece(right.Kernel, right.Part)),
            _ => null,
        };
        return form is not null && ClosedFormCertificate.Holds(form, logKernel) ? form : null;
    }

    /// <summary>Resolves each condition and absolute value that has one outcome inside the part.</summary>
    private static Expr WithoutBranches(Expr e, Interval part)
    {
        Evaluated<Interval> ranges = Evaluated.Over(e, new(Step(part.Lo, RootUlps), Step(part.Hi, -RootUlps)));
        return new Rewriter((node, recurse) => node.Op switch
        {
            Op.IfPositive when ranges[node.Args[0]].Lo > 0 => recurse(node.Args[1]),
            Op.IfPositive when ranges[node.Args[0]].Hi <= 0 => recurse(node.Args[2]),
            Op.Abs when ranges[node.Args[0]].Lo >= 0 => recurse(node.Args[0]),
            Op.Abs when ranges[node.Args[0]].Hi <= 0 => -recurse(node.Args[0]),
            _ => Rebuild(node, recurse),
        }).Rewrite(e);
    }

    private static ClosedForm? Join(ClosedForm? left, ClosedForm? right)
    {
        if (left is null || right is null) return null;
        double logMass = Elementary.LogAddExp(left.LogMass, right.LogMass), share = Elementary.Exp(left.LogMass - logMass);
        if (share is not (> 1e-3 and < 1 - 1e-3) || Math.Abs(logMass) > 1e3) return null;

        // The right piece is measured from u = 1, where its tail is.
        Expr u = Expr.X, below = u / share, above = (u - 1) / (1 - share);
        Expr quantile = IfPositive(u - share, Rewriter.Substitute(right.Quantile, v => above + (1 + v.Value)), Rewriter.Substitute(left.Quantile, v => below + v.Value));
        string family = left.Family == "exponential" && right.Family == "exponential" ? "Laplace" : $"{left.Family}, then {right.Family}";
        return new(family, quantile, logMass) { Support = left.Support.Hull(right.Support) };
    }

    private static ClosedForm? OfPiece(Expr logKernel, Interval part)
    {
        ClosedForm? form = LogTerms.Of(logKernel, part) switch
        {
            { Roots: [], Bell: null, Power: null } t => Exponential(t.Slope == 0 ? "uniform" : "exponential", t.Slope, (part.Lo, part.Hi), y => y, t.Constant),
            { Slope: 0, Roots: [var root], Bell: null, Power: null } t => PowerLaw(root.At, root.Exponent, part, t.Constant),
            { Slope: 0, Roots: [{ Exponent: -0.5 } a, { Exponent: -0.5 } b], Bell: null, Power: null } t => Arcsine(((Interval)a.At).Hull(b.At), part, t.Constant),
            { Slope: 0, Roots: [], Bell: { Exponent: -1 } bell, Power: null } t => Cauchy(bell.Centre, bell.Scale, part, t.Constant),
            { Slope: 0, Roots: [var root], Bell: null, Power: { } power } t when AreWithin(root.At, power.At, 4) && AreWithin(root.Exponent + 1, power.Exponent, 8)
                => Weibull(power.At, power.Exponent, power.Weight, part, t.Constant),
            _ => null,
        };
        return form is not null && IsFinite(form.LogMass) && IsFinite(Tape.Of(form.Quantile).At(0.5)) ? form with { Support = part } : null;
    }

    /// <summary>y has the density exp(slope × y) between two ends, and x = back(y) increases from the first end to the second.</summary>
    private static ClosedForm? Exponential(string family, double slope, (double First, double Second) ends, Func<Expr, Expr> back, double logFactor)
    {
        double first = ends.First, second = ends.Second, rise = slope * (second - first);
        Expr u = Expr.X;
        if (slope == 0 || Math.Abs(rise) < 1e-17) return new(family, back(first + (second - first) * u), logFactor + slope * first + Elementary.Log(Math.Abs(second - first)));
        double peak = rise < 0 ? first : second, share = -Elementary.Expm1(-Math.Abs(rise));
        if (!IsFinite(peak)) return null;
        Expr fromPeak = rise < 0 ? u : 1 - u, drop = share == 1 ? Log(1 - fromPeak) : Apply(Op.Log1p, -share * fromPeak);
        return new(family, back(peak + drop / slope), logFactor + slope * peak + Elementary.Log(share / Math.Abs(slope)));
    }

    private static ClosedForm? PowerLaw(double root, double exponent, Interval part, double logFactor)
    {
        double side = part.Hi > Step(root, 4) ? 1 : -1, near = Math.Min(Distance(part.Lo, root), Distance(part.Hi, root));
        double unit = near > 0 ? near : IsFinite(part.Width) ? part.Width : 1;

        // Far from its root, a power law is better served by an envelope than by a difference of two large numbers.
        if (Math.Abs(root) > 1e3 * part.Magnitude || near > 1e3 * part.Width || Math.Abs(exponent) > 1e3) return null;
        var ends = (Elementary.Log(Distance(part.Lo, root) / unit), Elementary.Log(Distance(part.Hi, root) / unit));
        return Exponential("power law", exponent + 1, ends, y => root + side * unit * Exp(y), logFactor + (exponent + 1) * Elementary.Log(unit));
    }

    private static ClosedForm? Weibull(double root, double shape, double weight, Interval part, double logFactor)
    {
        double side = part.Hi > Step(root, 4) ? 1 : -1;
        (double First, double Second) ends = (Elementary.Power(Distance(part.Lo, root), shape), Elementary.Power(Distance(part.Hi, root), shape));
        if (Math.Abs(root) > 1e3 * part.Magnitude || Math.Abs(ends.Second - ends.First) < 1e-3 * Math.Min(ends.First, ends.Second)) return null;
        return Exponential(shape == 2 ? "Rayleigh" : "Weibull", weight, ends, y => root + side * Power(Abs(y), 1 / shape), logFactor - Elementary.Log(Math.Abs(shape)));
    }

    private static ClosedForm? Cauchy(double centre, double scale, Interval part, double logFactor)
    {
        double from = (part.Lo - centre) / scale, to = (part.Hi - centre) / scale;

        // In a far tail the angle is measured from the pole of the tangent, where it still has digits.
        bool isFar = from > 1 || to < -1;
        double start = Trigonometry.Atan(isFar ? -1 / from : from), end = Trigonometry.Atan(isFar ? -1 / to : to);
        if (end - start < 1e-3 * Math.Abs(start)) return null;
        Expr tangent = Functions.Tan(start + (end - start) * Expr.X);
        return new("Cauchy", centre + scale * (isFar ? -1 / tangent : tangent), logFactor + Elementary.Log((end - start) / scale));
    }

    private static ClosedForm? Arcsine(Interval poles, Interval part, double logFactor)
    {
        if (part.Lo < Step(poles.Lo, -8) || part.Hi > Step(poles.Hi, 8) || part.Width < 1e-3 * poles.Width) return null;
        double start = Angle(part.Lo), end = Angle(part.Hi);
        return new("arcsine", poles.Lo + poles.Width * Power(Apply(Op.Sin, start + (end - start) * Expr.X), 2), logFactor + Elementary.Log(2 * (end - start)));

        double Angle(double x) => Trigonometry.Atan(Math.Sqrt(Distance(x, poles.Lo) / Distance(x, poles.Hi)));
    }

    private static double Distance(double x, double root) => AreWithin(x, root, 4) ? 0 : Math.Abs(x - root);
}
