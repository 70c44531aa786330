using DensityGen.Engine.Expressions;

namespace DensityGen.Generator.Emitting;

/// <summary>
/// The statements of a method or of a loop in it, with the expressions that already have a local there.
/// </summary>
/// <param name="outer">The block around it.</param>
/// <param name="loop">The bit of its loop, or 0.</param>
/// <param name="index">The name of its loop's counter.</param>
internal sealed class Block(Block? outer = null, int loop = 0, string index = "")
{
    private readonly List<string> statements = [];

    public Block? Outer => outer;

    public int Loop => loop;

    public string Index => index;

    public Dictionary<Expr, Code> Locals { get; } = [];

    /// <summary>What does not depend on a loop is computed before it.</summary>
    public Block HomeOf(Expr e) => outer is null || (e.Coordinates & loop) != 0 ? this : outer.HomeOf(e);

    public void Add(string statement) => statements.Add(statement);

    /// <summary>Adds a loop whose statements are those of an inner block, and then a last one.</summary>
    public void AddLoop(Block body, string passes, string last)
    {
        string header = $"for (int {body.Index} = 0; {body.Index} < {passes}; {body.Index}++)";
        IEnumerable<string> lines = body.statements.Append(last).Where(line => line != "");
        string inside = string.Join("\n", lines).Replace("\n", "\n    ");
        Add($"{header}\n{{\n    {inside}\n}}");
    }

    /// <summary>Writes the statements that have gathered, and keeps their locals.</summary>
    public void Flush(SourceWriter writer)
    {
        foreach (string statement in statements) writer.Line(statement);
        statements.Clear();
    }
}
