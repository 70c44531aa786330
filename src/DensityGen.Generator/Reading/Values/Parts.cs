namespace DensityGen.Generator.Reading.Values;

/// <summary>The numbers and objects that a tuple or a complex number is made of.</summary>
internal static class Parts
{
    public static IEnumerable<Value> Of(Value value) => value switch
    {
        Items items => items.Values.SelectMany(Of),
        ComplexNumber complex => [complex.Real, complex.Imaginary],
        _ => [value],
    };

    /// <summary>The same whole, with each part changed, in order.</summary>
    public static Value Map(Value value, Func<Value, Value> change) => value switch
    {
        Items items => new Items([.. items.Values.Select(item => Map(item, change))]),
        ComplexNumber complex => (change(complex.Real), change(complex.Imaginary)) is (Number real, Number imaginary)
            ? new ComplexNumber(real, imaginary, complex.Type)
            : new Lost(),
        _ => change(value),
    };
}
