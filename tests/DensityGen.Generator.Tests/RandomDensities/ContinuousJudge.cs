namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>Holds a density of one real variable to the accuracy that docs/guarantees.md promises.</summary>
internal sealed class ContinuousJudge(IDistribution<double> density, Placement place, Verdict verdict)
{
    // Each is the promise, with room for the reference's own error.
    private const double AbsoluteError = 3e-9, TailError = 1e-8, MomentError = 1e-8, LeastTail = 1e-100;

    // What rounding noise in a kernel may add, and what a probed one is held to.
    private const double Noise = 2e-6;

    /// <summary>False for a probed CDF, whose upper tail is one less a rounded number.</summary>
    public bool HasRelativeTails { get; init; }

    public void AgainstReference(Reference reference, double[] points, double[] draws)
    {
        verdict.Require(draws.All(x => double.IsFinite(x) && x >= density.Min && x <= density.Max), $"a draw is outside the support");
        foreach (double x in points)
        {
            double below = reference.Tail(place.ToZ(x), above: place.Scale < 0), above = reference.Tail(place.ToZ(x), above: place.Scale > 0), blur = place.Blur(x);
            verdict.RequireShare($"clearly below {x:R}", draws.Count(draw => draw < x - blur), draws.Length, 0, below);
            verdict.RequireShare($"clearly above {x:R}", draws.Count(draw => draw > x + blur), draws.Length, 0, above);
            Outcome IfOff(bool isAbove) => reference.HasConverged(place.ToZ(x), isAbove) ? Outcome.Wrong : Outcome.Unjudged;
            verdict.Try("Cdf", () => RequireTail($"Cdf({x:R})", density.Cdf(x - blur), density.Cdf(x + blur), below, IfOff(place.Scale < 0)));
            verdict.Try("Survival", () => RequireTail($"Survival({x:R})", density.Survival(x + blur), density.Survival(x - blur), above, IfOff(place.Scale > 0)));
            if (below is > 1e-30 and < 0.999) verdict.Try("Quantile", () => RequireQuantile(below));
        }

        var (mean, variance) = reference.Moments();
        double deviation = Math.Abs(place.Scale) * (variance is { } known && double.IsFinite(known) ? Math.Sqrt(known) : 1), tolerance = verdict.IsProven ? MomentError : Noise;
        if (mean is { } z)
        {
            double expected = place.ToX(z), blur = double.IsFinite(expected) ? place.Blur(expected) : 0;
            verdict.Try("Mean", () => verdict.RequireClose("the mean", density.Mean, expected, tolerance * (deviation + Math.Abs(place.Scale * z)) + blur));
        }

        // Far from 0 the ends and the steps are themselves rounded, by a share of the deviation.
        double rounded = 4 * place.Blur(place.Location) / deviation, scaled = (variance ?? 0) * place.Scale * place.Scale;
        if (variance is not null) verdict.Try("Variance", () => verdict.RequireClose("the variance", density.Variance, scaled, (tolerance + rounded) * scaled + 1e-290));
    }

    /// <summary>The density times its normaliser is the compiled method, wherever that is an ordinary number.</summary>
    public void AgainstMethod(Func<double, double> method, bool isLog, IEnumerable<double> points) => verdict.Try("LogPdf", () =>
    {
        foreach (double x in points)
        {
            double[] values = [.. new[] { x, x - place.Blur(x), x + place.Blur(x) }.Select(at => isLog ? method(at) : Math.Log(method(at)))];
            if (!values.All(value => isLog ? double.IsFinite(value) : Math.Abs(value) < 300) || Math.Abs(place.ToZ(x)) is < 1e-3 or > 10) continue;
            double read = density.LogPdf(x) + density.Info.LogNormalizer;
            verdict.RequireClose($"the log kernel at {x:R}", read, values[0], Noise + 1e-12 * Math.Abs(read) + values.Max() - values.Min());
        }
    });

    /// <summary>A shift, a scale, a reflection and a logarithm change no probability. A twin that is refused tells nothing.</summary>
    public void AgainstTwin(IDistribution<double> twin, IEnumerable<double> points) => verdict.Try("twin", () =>
    {
        foreach (double x in points)
        {
            double below = place.Scale > 0 ? twin.Cdf(place.ToZ(x)) : twin.Survival(place.ToZ(x));
            RequireTail($"beside its twin, Cdf({x:R})", density.Cdf(x - place.Blur(x)), density.Cdf(x + place.Blur(x)), below);
        }
    }, Outcome.Right);

    /// <summary>A part has the probabilities of the whole, over its own.</summary>
    public void AgainstTruncation(double a, double b, Rng rng) => verdict.Try("Truncate", () =>
    {
        double from = Math.Min(a, b), to = Math.Max(a, b), middle = from / 2 + to / 2;
        bool isUpper = density.Cdf(from) > 0.5;
        double Reach(double x) => isUpper ? density.Survival(from) - density.Survival(x) : density.Cdf(x) - density.Cdf(from);
        double mass = Reach(to), size = isUpper ? density.Survival(from) : density.Cdf(to);
        if (!(mass > 0.01 * size && mass > (HasRelativeTails ? LeastTail : 1e-3) && to - from > 1e3 * place.Blur(middle))) return;

        // The rounding of an end moves the part by this share.
        double blurred = (Reach(from + place.Blur(from)) + mass - Reach(to - place.Blur(to))) / mass;
        IDistribution<double> part = density.Truncate(from, to);
        double[] draws = part.Sample(rng, 2_000);
        foreach (double x in new[] { middle, draws[0] })
        {
            double least = Reach(x - place.Blur(x)) / mass - blurred, most = Reach(x + place.Blur(x)) / mass + blurred, actual = part.Cdf(x);
            verdict.Require(actual > least - Noise && actual < most + Noise, $"on [{from:R}, {to:R}], Cdf({x:R}) is {actual:R}, not {least:R} to {most:R}");
            verdict.RequireShare($"at most {x:R} on [{from:R}, {to:R}]", draws.Count(draw => draw <= x), draws.Length, least, most);
        }
    });

    private void RequireQuantile(double p)
    {
        double x = density.Quantile(p);
        RequireTail($"Cdf(Quantile({p:R}))", density.Cdf(x - place.Blur(x)), density.Cdf(x + place.Blur(x)), p);
    }

    private void RequireTail(string what, double least, double most, double expected, Outcome ifOff = Outcome.Wrong)
    {
        double tolerance = !verdict.IsProven ? Noise * (HasRelativeTails ? expected : 1) : Math.Min(AbsoluteError + RoundedSteps, (TailError + RoundedSteps) * expected);
        tolerance += LeastTail;
        if (expected >= least - tolerance && expected <= most + tolerance) return;
        verdict.Note(ifOff, FormattableString.Invariant($"{what} is {least:R} to {most:R}, not {expected:R}"));
    }

    /// <summary>Far from 0, a step's place is rounded to a double, which moves this much mass at most.</summary>
    private double RoundedSteps => 100 * place.Blur(place.Location) / Math.Abs(place.Scale);
}
