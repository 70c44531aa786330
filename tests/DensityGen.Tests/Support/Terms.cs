using DensityGen.CompilerServices;

namespace DensityGen.Tests.Support;

/// <summary>Declares densities as generated code does, for tests of the engine that need no class of their own.</summary>
internal static class Terms
{
    public const double Infinity = double.PositiveInfinity;

    public static Term X => Term.Coordinate(0);

    public static Term Exp(Term x) => Term.Exp(x);

    public static Term Log(Term x) => Term.Log(x);

    public static Term Sqrt(Term x) => Term.Sqrt(x);

    public static Term Pow(Term x, Term p) => Term.Pow(x, p);

    public static Term If(Term condition, Term then, Term otherwise) => Term.If(condition, then, otherwise);

    public static Term Abs(Term x) => Term.Call("Abs", x);

    public static Term Sin(Term x) => Term.Call("Sin", x);

    public static Term Cos(Term x) => Term.Call("Cos", x);

    public static Term Call(string name, params Term[] arguments) => Term.Call(name, arguments);

    public static Term Bell(double mean, double deviation) => Exp(-Pow((X - mean) / deviation, 2) / 2) / deviation;

    public static ContinuousDistribution Kernel(Term kernel, double min = -Infinity, double max = Infinity, SamplingMethod method = SamplingMethod.Auto) =>
        Declaration.Continuous(() => new Declaration(method).On(min, max).Kernel(kernel));

    public static ContinuousDistribution Proposed(Term kernel, IDistribution<double> proposal, double min = -Infinity, double max = Infinity, bool truncate = false) =>
        Declaration.Continuous(() => new Declaration().On(min, max).Kernel(kernel).Propose("hat", proposal, truncate: truncate));

    public static IDistribution<int> Masses(Term kernel, double min = -Infinity, double max = Infinity, SamplingMethod method = SamplingMethod.Auto) =>
        Declaration.Discrete(() => new Declaration(method).On(min, max).Kernel(kernel));

    public static DensityException Refusal<T>(ISampler<T> sampler) => Assert.Throws<DensityException>(() => sampler.Sample(new Rng(1)));
}
