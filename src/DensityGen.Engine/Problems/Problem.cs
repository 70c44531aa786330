using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Problems;

internal enum Method
{
    Auto,
    Rejection,
    Inversion,
}

/// <summary>
/// A declared density, with its parameters filled in: the engine's input, in the compiler and at run time alike.
/// </summary>
/// <param name="Support">One interval for each coordinate.</param>
internal sealed record Problem(params Interval[] Support)
{
    public bool IsDiscrete { get; init; }

    public Method Method { get; init; }

    public Formula? Kernel { get; init; }

    public bool IsLogKernel { get; init; }

    public Formula? Cdf { get; init; }

    public Formula? Quantile { get; init; }

    /// <summary>None, or one for each coordinate.</summary>
    public Proposal[] Proposals { get; init; } = [];

    /// <summary>Those that are declared, of the kernel, the CDF and the quantile.</summary>
    public IEnumerable<Formula> Formulas => new[] { Kernel, Cdf, Quantile }.OfType<Formula>();

    /// <summary>Whether it is to be probed, and not refused, if intervals fail on it.</summary>
    public bool IsLoose => Formulas.Any(formula => formula.Source is { IsLoose: true });

    /// <summary>The uniforms that a quantile is given.</summary>
    public static Interval Uniforms => new(Doubles.Ulp / 2, 1 - Doubles.Ulp / 2);

    public static Problem OfLogKernel(Expr logKernel, double min, double max) =>
        new(new Interval(min, max)) { Kernel = new(logKernel), IsLogKernel = true };

    public static Problem OfLogProbe(Func<double, double> logKernel, double min, double max) =>
        new(new Interval(min, max)) { Kernel = Formula.Of(logKernel), IsLogKernel = true };

    /// <summary>The same, with the method behind each of <see cref="Formulas"/>.</summary>
    public Problem With(PointFunction[] methods)
    {
        int next = 0;
        return this with { Kernel = Attach(Kernel), Cdf = Attach(Cdf), Quantile = Attach(Quantile) };

        Formula? Attach(Formula? formula) =>
            formula is null || next == methods.Length ? formula : formula with { Method = methods[next++] };
    }

    /// <summary>The same, with its methods in place of what was read from them.</summary>
    public Problem Probed() =>
        this with { Kernel = Kernel?.Probed(), Cdf = Cdf?.Probed(), Quantile = Quantile?.Probed() };

    /// <summary>The logarithm of the kernel, free of overflow; null where the kernel cannot be read.</summary>
    public Expr? LogExpression(bool keepsProducts = false)
    {
        if (Kernel?.Expression is not { } e) return null;
        var domain = new LogDomain(Support.Any(side => IsHuge(side.Lo) || IsHuge(side.Hi)), keepsProducts);
        return IsLogKernel ? domain.Stabilize(e) : domain.LogOfKernel(e);

        static bool IsHuge(double end) => Math.Abs(end) is >= Doubles.Farthest and < Doubles.Infinity;
    }

    /// <summary>The logarithm of the kernel as written, which is NaN where the kernel is negative.</summary>
    public PointFunction LogProbe()
    {
        PointFunction probe = Kernel!.Probe!;
        return IsLogKernel ? probe : x => Elementary.Log(probe(x));
    }
}

/// <summary>A declared proposal.</summary>
/// <param name="Name">As messages show it, such as "Cauchy(0, 1)".</param>
/// <param name="Density">Its own kernel and support.</param>
/// <param name="Bound">The user's claim, or NaN.</param>
/// <param name="Truncate">Whether to cut it to the support.</param>
internal sealed record Proposal(string Name, Problem Density, double Bound = double.NaN, bool Truncate = false);
