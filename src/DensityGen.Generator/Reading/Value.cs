using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading;

/// <summary>What a C# expression stands for while a method is read.</summary>
internal abstract record Value;

/// <summary>A number, an enum or a condition.</summary>
internal sealed record Number(int Node) : Value;

/// <summary>A tuple or an array that the method itself builds.</summary>
internal sealed record Items(IReadOnlyList<Value> Values) : Value;

/// <summary>An object that exists at run time: the C# that gives it, with a hole for each argument.</summary>
internal sealed record Host(string Code, IReadOnlyList<int> Arguments, ITypeSymbol? Type) : Value;

/// <summary>A lambda or a method group.</summary>
internal sealed record Function(IMethodSymbol Method, IBlockOperation? Body, Value? Receiver) : Value;

/// <summary>A lazy sequence: its length, and for an index, the element and whether a filter keeps it.</summary>
internal sealed record Sequence(int Count, Func<int, (Value Element, int IsKept)> At, bool IsFiltered = false) : Value;

/// <summary>A variable whose value the reader has lost. That matters only if it is used.</summary>
internal sealed record Lost : Value;
