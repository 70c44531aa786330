using System.Linq.Expressions;
using System.Reflection;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>Holds a static Sample to the law, or to the error, of the instance that its arguments give.</summary>
internal sealed class StaticJudge(Type density, Verdict verdict, int seed)
{
    private const int Draws = 6_000, Pilots = 101;

    // Draws of one kernel over a few points of data take some 100 µs, and those through an instance far longer.
    private const int MostInstances = 3;

    /// <summary>How many settings were drawn from with no instance, and how many could be drawn from at all.</summary>
    public (int Direct, int Valid) Counts { get; private set; }

    /// <summary>Does nothing for a class with no static Sample.</summary>
    public void Judge(object[] arguments)
    {
        if (density.GetMethods().SingleOrDefault(method => method is { Name: "Sample", IsStatic: true }) is not { } sample) return;
        string setting = $"for ({string.Join(", ", arguments.Select(Text))})";
        Func<Random, double> draw = Bind(sample, arguments);
        object instance = Activator.CreateInstance(density, arguments)!;
        var rng = new Rng(seed);
        double[] pilot = [];
        Exception? ofInstance = Refusal(() => pilot = Pilot(instance, rng)), ofStatic = Refusal(() => draw(rng));
        if (ofInstance is not null || ofStatic is not null)
        {
            bool gaveUp = ofInstance is not null && ofStatic is null && MayBeValid(ofInstance.Message, arguments);
            verdict.Require(gaveUp || ofStatic?.Message == ofInstance?.Message, $"{setting} the instance says '{ofInstance?.Message}', and the static Sample '{ofStatic?.Message}'");
            return;
        }

        double[] draws = Draw(draw, rng);
        Counts = (Counts.Direct + (draws.Length == Draws ? 1 : 0), Counts.Valid + 1);
        verdict.Require(draws.All(double.IsFinite), $"{setting} a static draw is not finite");
        verdict.Try("the law of the instance", () => Compare(instance, draws, pilot, setting), Outcome.Right);
    }

    /// <summary>
    /// An instance may run out of budget where a single draw does not. It also rounds a + 1e-20 u to a, and 1e-20 - 1 to
    /// -1, and refuses what is left; the static Sample draws the nearest double.
    /// </summary>
    private static bool MayBeValid(string refusal, object[] arguments)
    {
        bool isExtreme = arguments.OfType<double>().Any(value => Math.Abs(Math.Log10(Math.Abs(value))) is > 12 and < 400);
        string[] signs = isExtreme ? ["could not be", "may have", "for every u", "as steep as", "no faster than"] : ["could not be", "may have"];
        return signs.Any(refusal.Contains);
    }

    private static string Text(object argument) => argument is double[] list ? $"[{string.Join(", ", list.Select(Dice.Text))}]" : FormattableString.Invariant($"{argument}");

    private static Func<Random, double> Bind(MethodInfo sample, object[] arguments)
    {
        ParameterExpression rng = Expression.Parameter(typeof(Random));
        IEnumerable<Expression> given = arguments.Zip(sample.GetParameters().Skip(1), (value, parameter) => Expression.Convert(Expression.Constant(value), parameter.ParameterType));
        return Expression.Lambda<Func<Random, double>>(Expression.Convert(Expression.Call(sample, given.Prepend(rng)), typeof(double)), rng).Compile();
    }

    private static Exception? Refusal(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception refusal) when (refusal is DensityException or DivideByZeroException)
        {
            return refusal;
        }
    }

    private static double[] Pilot(object instance, Rng rng) => instance is IDistribution<int> counts
        ? [.. counts.Sample(rng, Pilots).Order().Select(k => (double)k)]
        : [.. ((IDistribution<double>)instance).Sample(rng, Pilots).Order()];

    /// <summary>Stops early where draws allocate, since those come from instances.</summary>
    private static double[] Draw(Func<Random, double> draw, Rng rng)
    {
        const int LeastOfInstance = 5_000;
        double[] draws = new double[Draws];
        int count = 0;
        for (int instances = 0; count < Draws && instances < MostInstances; count++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            draws[count] = draw(rng);
            if (GC.GetAllocatedBytesForCurrentThread() - before > LeastOfInstance) instances++;
        }
        return draws[..count];
    }

    private void Compare(object instance, double[] draws, double[] pilot, string setting)
    {
        var counts = instance as IDistribution<int>;
        var reals = instance as IDistribution<double>;
        double Cdf(double x) => counts?.Cdf((int)Math.Clamp(Math.Floor(x), int.MinValue, int.MaxValue)) ?? reals!.Cdf(x);
        double min = counts?.Min ?? reals!.Min, max = counts?.Max ?? reals!.Max;
        double rounding = counts is null ? 1e-13 * Math.Max(Math.Abs(pilot[0]), Math.Abs(pilot[^1])) + 1e-290 : 0;

        // An instance ends its support where the mass is below 1e-16.
        verdict.Require(draws.All(x => x >= min - rounding && x <= max + rounding), $"{setting} a static draw is outside [{min:R}, {max:R}]");
        verdict.Require(counts is null || draws.Distinct().All(k => counts.LogPdf((int)k) > double.NegativeInfinity), $"{setting} a static draw has no mass");
        foreach (double x in new[] { 0, 3, 10, 25, 40, 50, 60, 75, 90, 97, 100 }.Select(rank => pilot[rank]).Distinct())
        {
            // Mass nearer to a point than a double resolves is returned at that double.
            double blur = counts is null ? 1e-13 * Math.Abs(x) + 1e-290 : 0, wide = 2 * blur;
            if (Math.Abs(x) > 1e300) continue;
            verdict.RequireShare($"static, {setting}, and at most {x:R}", draws.Count(value => value <= x + blur), draws.Length, Cdf(x), Cdf(x + wide));
        }
    }
}
