using DensityGen.Engine.Expressions;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.Emitting;

/// <summary>The place that expressions are written into.</summary>
/// <param name="Names">The names that are free there.</param>
/// <param name="Leaves">The parameters.</param>
/// <param name="HostCode">Restates hoisted C# for that place.</param>
internal sealed record Site(Names Names, Leaves Leaves, Func<string, string> HostCode)
{
    /// <summary>The type of what moves with x.</summary>
    public string MovingType { get; init; } = "double";

    /// <summary>Inside a formula's struct: gives the field that holds a coefficient.</summary>
    public Func<Expr, string>? Field { get; init; }

    /// <summary>Whether some C# is a name of type double, and so needs no local.</summary>
    public Func<string, bool> IsDoubleName { get; init; } = _ => false;

    /// <summary>For documentation, where there are no locals and no library.</summary>
    public bool IsProse { get; init; }

    public bool IsStruct => Field is not null;

    /// <summary>A call of one of the engine's functions.</summary>
    public Code Exact(string function, params Code[] arguments) => Call(Names.Type("Exact"), function, arguments);

    public Code Math(string function, params Code[] arguments) => Call("global::System.Math", function, arguments);

    public Code Special(string function, params Code[] arguments) =>
        Call("global::DensityGen.Special", function, arguments);

    private Code Call(string owner, string function, Code[] arguments) =>
        new($"{(IsProse ? "" : owner + ".")}{function}({string.Join(", ", arguments.Select(code => code.Text))})");
}
