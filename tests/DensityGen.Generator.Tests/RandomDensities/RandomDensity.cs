using System.Reflection;

namespace DensityGen.Generator.Tests.RandomDensities;

/// <summary>A density that is written as C# from a seed, and judged once the generator and the compiler have run.</summary>
internal abstract class RandomDensity(int seed)
{
    protected const int Draws = 20_000;

    public int Seed => seed;

    public abstract string Kind { get; }

    /// <summary>The types D, which is judged, and Make, whose method It gives an instance; and any others that judging needs.</summary>
    public abstract string Code { get; }

    public string Namespace => FormattableString.Invariant($"Case{seed}");

    protected Dice Dice { get; } = new(seed);

    /// <summary>Whether the kernel is to look a table up.</summary>
    protected bool HasTable => Seed % 7 == 3;

    public static RandomDensity Of(int seed) => (seed % 10) switch
    {
        < 6 => new ContinuousDensity(seed),
        < 9 => new DiscreteDensity(seed),
        _ => new JointDensity(seed),
    };

    public abstract void Judge(Assembly assembly, Verdict verdict);

    protected object Make(Assembly assembly, string method = "It") => assembly.GetType($"{Namespace}.Make")!.GetMethod(method)!.Invoke(null, null)!;

    protected static Func<T, double> MethodOf<T>(object density, string name) => density.GetType().GetMethod(name)!.CreateDelegate<Func<T, double>>(density);
}
