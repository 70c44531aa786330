using DensityGen.Generator.Model;

namespace DensityGen.Generator.Emitting;

/// <summary>Hands out names that clash neither with the user's nor with one another.</summary>
internal sealed class Names(ClassSpec target, IEnumerable<string> reserved)
{
    public const string Inlined = $"[{Compiler}.MethodImpl({Compiler}.MethodImplOptions.AggressiveInlining)]";
    public const string NotInlined = $"[{Compiler}.MethodImpl({Compiler}.MethodImplOptions.NoInlining)]";

    private const string Compiler = "global::System.Runtime.CompilerServices";

    private readonly HashSet<string> used =
        [.. target.TakenNames, .. reserved, .. ClassSpec.Imported, .. ClassSpec.ImportedForDraws, "_", "At"];

    /// <summary>For the inside of a member, whose names other members may use again.</summary>
    public Names Inner() => new(target, used);

    public bool IsTaken(string name) => target.TakenNames.Contains(name);

    public string Type(string name) => IsTaken(name) ? Qualified(name) : name;

    public static string Qualified(string name) => $"global::DensityGen.CompilerServices.{name}";

    public string Fresh(string wanted)
    {
        string name = wanted;
        for (int suffix = 2; !used.Add(name); suffix++) name = wanted + CSharp.Number(suffix);
        return CSharp.Name(name);
    }
}
