using DensityGen.Engine.Expressions;

namespace DensityGen.Generator.Model;

internal enum NodeKind
{
    Constant,

    /// <summary>Value numbers it.</summary>
    Coordinate,

    /// <summary>One of the engine's operations.</summary>
    Call,

    /// <summary>Text is C# that gives a number at run time, with a hole for each argument.</summary>
    Host,

    /// <summary>The same, read only where the first argument holds.</summary>
    GuardedHost,

    /// <summary>Text is a C# sequence, to be copied once into an array.</summary>
    HostList,

    /// <summary>The counter of the loop whose level is Value.</summary>
    Index,

    /// <summary>What a variable holds when a pass of the loop whose level is Value begins.</summary>
    Carried,

    /// <summary>A loop that is not unrolled. Value is its level.</summary>
    Loop,

    /// <summary>The variable of a recurrence whose place is Value, after a number of passes.</summary>
    State,

    /// <summary>The log density, at the first argument, of the distribution that Text gives from the others.</summary>
    Density,

    /// <summary>
    /// An index that moves, as an argument of hoisted C#. Text gives the length of its list from the other arguments.
    /// It is replaced by a table before the method is emitted.
    /// </summary>
    Pick,
}

/// <summary>Named as the method of <c>Term</c> that runs it.</summary>
internal enum LoopForm
{
    /// <summary>Of a count and a term.</summary>
    Sum,

    /// <summary>Of a count and a factor.</summary>
    Product,

    /// <summary>Of a count, a seed and a step.</summary>
    Fold,

    /// <summary>Of a count and a condition.</summary>
    First,

    /// <summary>Of a count and a number that depends on no coordinate.</summary>
    Table,

    /// <summary>Of a count and a table.</summary>
    Rows,

    /// <summary>Of a seed for each variable, then a step for each. Text has a letter for each one's slot.</summary>
    Recur,

    /// <summary>The same, with the key as its last seed. The exit and the limits follow the steps.</summary>
    Bisect,
}

/// <summary>One operation of a method that was read. Its arguments number earlier nodes.</summary>
internal sealed record Node(NodeKind Kind, string Text = "", double Value = 0, EquatableArray<int> Arguments = default)
{
    public const char Hole = '\u0001';
    public const int CoordinateBit = 1, PickBit = 1 << 15;

    /// <summary>The levels of loops that have a bit.</summary>
    public const int Levels = 14;

    /// <summary>Set for a call.</summary>
    public Operation? Operation { get; init; }

    /// <summary>Set for a loop.</summary>
    public LoopForm? Loop { get; init; }

    /// <summary>
    /// A bit for the coordinates, and for the index and the carried variables of each loop around it.
    /// </summary>
    public int DependsOn { get; init; }

    /// <summary>For hoisted C#: whether its type is an integer or a condition.</summary>
    public bool IsWhole { get; init; }

    /// <summary>What the user called it, if anything.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it is C# with a hole for each argument, or for each but the first.</summary>
    public bool HasHoles => Kind is NodeKind.Host or NodeKind.GuardedHost or NodeKind.HostList or NodeKind.Density
        or NodeKind.Pick;

    /// <summary>The place of the argument for its first hole.</summary>
    public int FirstHole => Kind is NodeKind.Host or NodeKind.HostList ? 0 : 1;

    /// <summary>Stands for a slot in the text of a recurrence.</summary>
    public static char SlotLetter(int slot) => (char)('a' + slot);

    public static int IndexBit(int level) => 2 << level;

    public static int CarriedBit(int level) => 1 << (16 + level);

    public static int LoopBits(int level) => IndexBit(level) | CarriedBit(level);
}
