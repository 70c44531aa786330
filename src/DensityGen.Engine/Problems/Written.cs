using DensityGen.Engine.Expressions;

namespace DensityGen.Engine.Problems;

/// <summary>One operation of a method in the order that the user wrote, before any algebra.</summary>
/// <param name="function">A name that <see cref="Functions"/> knows, or one of the names here.</param>
/// <param name="arguments">Its operands.</param>
/// <param name="value">A constant's value, or the number of a coordinate.</param>
internal sealed class Written(string function, Written[] arguments, double value = 0)
{
    public const string Constant = "Constant", Coordinate = "Coordinate", Sum = "Sum", Product = "Product";

    /// <summary>Integer arithmetic, with the least and the greatest value of its type: it is exact while it stays between them.</summary>
    public const string Fits = "Fits";

    /// <summary>The same for a narrowing cast, whose wrapping is meant even far out on an open support.</summary>
    public const string Narrow = "Narrow";

    public string Function => function;

    public Written[] Arguments => arguments;

    public double Value => value;
}
