using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>How the reader of one kind of C# has its operands and its body read, whatever kind those are.</summary>
internal interface IWalker
{
    Value Evaluate(IOperation expression);

    /// <summary>A statement has no value. It returns null so that it can stand in a branch.</summary>
    Value? Execute(IOperation? statement);

    Value? Execute(IReadOnlyList<IOperation> block);
}

/// <summary>For the places at which only a number can be followed.</summary>
internal static class WalkerExtensions
{
    public static Number NumberOf(this IWalker walker, IOperation expression) =>
        walker.Evaluate(expression).AsNumber(expression);

    public static Number AsNumber(this Value? value, IOperation source) =>
        value as Number ?? throw UnreadableException.At(source);
}
