using System.Collections.Immutable;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Values;

/// <summary>What a C# expression stands for while a method is read.</summary>
internal abstract record Value;

/// <summary>
/// How a number moves with the real coordinates. It tells whether rounding can move a step that the number feeds.
/// </summary>
internal enum Shape
{
    /// <summary>It is fixed, or moves only in jumps, so it may sit right on a step.</summary>
    Level,

    /// <summary>It is level in places, as a clamped value is.</summary>
    Patchy,

    /// <summary>It passes through a step, which rounding shifts by no more than a few doubles of x.</summary>
    Sloped,
}

/// <summary>A number, an enum or a condition.</summary>
/// <param name="Node">Its mathematics, which is what a smooth operation takes.</param>
/// <param name="Type">Its C# type, with no type parameter in it.</param>
internal sealed record Number(int Node, ITypeSymbol Type) : Value
{
    public Shape Shape { get; init; }

    /// <summary>
    /// Gives <see cref="Exact"/> where that is another node. Few numbers reach a step, so it waits to be asked.
    /// </summary>
    public Lazy<int>? Rounded { get; init; }

    /// <summary>For a constant integer or decimal, which a double may not hold.</summary>
    public decimal? Literal { get; init; }

    /// <summary>For a long or a decimal of run time, which a double may not hold: its C#.</summary>
    public Host? Code { get; init; }

    /// <summary>The value as C# computes it, which is what a step takes.</summary>
    /// <exception cref="UnreadableException">The engine cannot give its last bit.</exception>
    public int Exact
    {
        get
        {
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
            return Shape == Shape.Sloped ? Node : Rounded?.Value ?? Node;
        }
    }
}

/// <summary>A tuple or an array that the method itself builds.</summary>
internal sealed record Items(IReadOnlyList<Value> Values) : Value;

/// <summary>A <c>System.Numerics.Complex</c>, by its parts.</summary>
internal sealed record ComplexNumber(Number Real, Number Imaginary, ITypeSymbol Type) : Value;

/// <summary>Who else can reach an object.</summary>
internal enum Holder
{
    /// <summary>The method may have made it, and may read it again.</summary>
    Method,

    /// <summary>It was just made, and is in no variable.</summary>
    Nobody,

    /// <summary>It outlives the call of the kernel.</summary>
    Instance,
}

/// <summary>An object that exists at run time: the C# that gives it, with a hole for each argument.</summary>
/// <param name="Code">A primary expression.</param>
/// <param name="Arguments">The nodes for its holes.</param>
/// <param name="Type">The type that the compiler gives the code.</param>
internal sealed record Host(string Code, IReadOnlyList<int> Arguments, ITypeSymbol? Type) : Value
{
    public Holder Holder { get; init; }

    /// <summary>The field or parameter that it was just read from, until it goes into a variable.</summary>
    public ISymbol? Member { get; init; }

    /// <summary>The array or list behind a view of it, which can be indexed with no copy.</summary>
    public Host? Viewed { get; init; }

    /// <summary>Set where it is one of two objects, by a condition.</summary>
    public (int Condition, Host Then, Host Otherwise)? Choice { get; init; }

    public bool IsSameCode(Value? other) =>
        other is Host host && Code == host.Code && Arguments.SequenceEqual(host.Arguments);

    /// <summary>The value as it is once the method can read it again.</summary>
    public static Value? Retained(Value? value) =>
        value is Host host and ({ Holder: Holder.Nobody } or { Member: not null })
            ? host with { Holder = host.Holder == Holder.Nobody ? Holder.Method : host.Holder, Member = null }
            : value;
}

/// <summary>A lambda or a method group.</summary>
/// <param name="Method">What it calls.</param>
/// <param name="Body">A lambda's.</param>
/// <param name="Receiver">What <c>this</c> stands for in it.</param>
/// <param name="Births">Which declaration of each variable it captured.</param>
/// <param name="Types">The type arguments around it.</param>
internal sealed record Function(
    IMethodSymbol Method,
    IBlockOperation? Body,
    Value? Receiver,
    ImmutableDictionary<ISymbol, int> Births,
    TypeArguments Types) : Value;

/// <summary>A lazy sequence: its length, and for an index, the element and whether a filter keeps it.</summary>
internal sealed record Sequence(int Count, Func<Number, (Value Element, int IsKept)> At, bool IsFiltered = false)
    : Value;

/// <summary>A variable whose value the reader has lost. That matters only if it is used.</summary>
internal sealed record Lost : Value;
