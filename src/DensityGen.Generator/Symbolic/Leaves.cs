using DensityGen.Engine.Expressions;

namespace DensityGen.Generator.Symbolic;

/// <summary>What an <see cref="Op.Parameter"/> stands for.</summary>
internal abstract record Leaf;

/// <summary>
/// The user's own C#, with a hole for each argument. It is read only where the condition is positive.
/// </summary>
internal sealed record HostLeaf(string Text, Expr[] Arguments, Expr? Condition, string? Name) : Leaf
{
    /// <summary>The members that it begins with, as part of a name; null if it begins with something else.</summary>
    public string? Word
    {
        get
        {
            char[] path = [.. Text.Replace("this.", "").Replace("@", "").TakeWhile(IsOfPath)];
            string word = new string(path).Replace(".", "").Trim('_');
            bool isKeyword = word is "" or "checked" or "unchecked" or "global";
            return isKeyword ? null : char.ToUpperInvariant(word[0]) + word.Substring(1);

            static bool IsOfPath(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '.';
        }
    }
}

internal sealed record IndexLeaf(int Loop) : Leaf;

/// <summary>What a variable holds when a pass begins.</summary>
internal sealed record CarriedLeaf : Leaf;

/// <summary>A loop of run time.</summary>
/// <param name="Level">How many loops lay around it as it was written.</param>
/// <param name="Passes">Their number.</param>
internal sealed record LoopSpec(int Level, Expr Passes);

/// <summary>Says why a density can only be drawn from through an instance, and the way out.</summary>
internal sealed class NeedsInstanceException(string reason) : Exception(reason);

/// <summary>The parameters and the loops of one density, while they are symbols.</summary>
internal sealed class Leaves
{
    // The bits that an int has left for them.
    private const int MostLoops = 20;

    private readonly List<Leaf> leaves = [];
    private readonly Dictionary<(string Text, Expr Inputs), Expr> hosts = [];
    private readonly List<LoopSpec> loops = [];

    public IEnumerable<HostLeaf> Hosts => leaves.OfType<HostLeaf>();

    public IEnumerable<(int Bit, LoopSpec Loop)> Loops => loops.Select((loop, i) => (Dependence.FirstLoop << i, loop));

    public Leaf this[Expr parameter] => leaves[(int)parameter.Value];

    public Expr Host(HostLeaf host, bool isWhole)
    {
        // A node serves as the key of the list.
        var inputs = new Expr(Op.Sum, [host.Condition ?? 1, .. host.Arguments], new double[host.Arguments.Length + 1]);
        if (hosts.TryGetValue((host.Text, inputs), out Expr? known)) return known;
        return hosts[(host.Text, inputs)] = Add(host, inputs.Coordinates, isWhole);
    }

    /// <summary>Loops of one level and one length share a bit, and so their elements.</summary>
    public int BitOf(LoopSpec loop)
    {
        if (!loops.Contains(loop)) loops.Add(loop);
        if (loops.Count > MostLoops) throw new NeedsInstanceException("it has too many loops. Merge them");
        return Dependence.FirstLoop << loops.IndexOf(loop);
    }

    public Expr Index(int bit, Expr passes)
    {
        int known = leaves.IndexOf(new IndexLeaf(bit)), dependence = bit | passes.Coordinates;
        return known < 0 ? Add(new IndexLeaf(bit), dependence, isWhole: true) : Node(known, dependence, isWhole: true);
    }

    public Expr Carried(int dependence) => Add(new CarriedLeaf(), dependence, isWhole: false);

    /// <summary>Whether an expression has a value only inside the step of a fold.</summary>
    public bool NeedsCarried(Expr e)
    {
        if ((e.Coordinates & Dependence.Loops) == 0) return false;
        List<Expr> nodes = e.Nodes();
        IEnumerable<Expr> bound = nodes.Where(node => node.Op == Op.Fold).Select(fold => fold.Args[3]);
        return nodes.Except(bound).Any(node => node.Op == Op.Parameter && this[node] is CarriedLeaf);
    }

    private static Expr Node(int number, int dependence, bool isWhole) =>
        new(Op.Parameter, [], [], number, dependence | Dependence.Parameters, isWhole);

    private Expr Add(Leaf leaf, int dependence, bool isWhole)
    {
        leaves.Add(leaf);
        return Node(leaves.Count - 1, dependence, isWhole);
    }
}
