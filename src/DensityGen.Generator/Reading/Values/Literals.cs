using System.Globalization;
using System.Numerics;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;
using Kind = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace DensityGen.Generator.Reading.Values;

/// <summary>
/// C#'s arithmetic on constant integers and decimals, each held as a decimal. A null result says that C# throws.
/// </summary>
internal static class Literals
{
    public static (decimal Least, decimal Most) Range(ITypeSymbol type) => type.Primitive() switch
    {
        SpecialType.System_SByte => (sbyte.MinValue, sbyte.MaxValue),
        SpecialType.System_Byte => (0, byte.MaxValue),
        SpecialType.System_Int16 => (short.MinValue, short.MaxValue),
        SpecialType.System_UInt16 or SpecialType.System_Char => (0, ushort.MaxValue),
        SpecialType.System_Int32 => (int.MinValue, int.MaxValue),
        SpecialType.System_UInt32 => (0, uint.MaxValue),
        SpecialType.System_Int64 => (long.MinValue, long.MaxValue),
        SpecialType.System_UInt64 => (0, ulong.MaxValue),
        _ => (decimal.MinValue, decimal.MaxValue),
    };

    /// <summary>The literal without its cast.</summary>
    public static string Text(decimal value, ITypeSymbol type) =>
        value.ToString(CultureInfo.InvariantCulture) + (type.SpecialType == SpecialType.System_Decimal ? "m" : "");

    public static bool Compare(Kind kind, decimal a, decimal b) => kind switch
    {
        LessThan => a < b,
        LessThanOrEqual => a <= b,
        GreaterThan => a > b,
        GreaterThanOrEqual => a >= b,
        NotEquals => a != b,
        _ => a == b,
    };

    public static decimal? Apply(Kind kind, decimal a, decimal b, ITypeSymbol type, bool isChecked)
    {
        if (kind is Divide or Remainder && b == 0) return null;
        if (type.SpecialType == SpecialType.System_Decimal) return OfDecimals(kind, a, b);
        BigInteger x = new(a), y = new(b), size = Size(type);
        int shift = (int)(y & (type.IsWide() ? 63 : 31));
        BigInteger result = kind switch
        {
            Add => x + y,
            Subtract => x - y,
            Multiply => x * y,
            Divide => x / y,
            Remainder => x % y,
            And => x & y,
            Or => x | y,
            ExclusiveOr => x ^ y,
            LeftShift => x << shift,
            RightShift => x >> shift,
            _ => (x + size) % size >> shift,
        };
        return Wrap(result, type, kind == Divide || (isChecked && kind is Add or Subtract or Multiply));
    }

    /// <summary>An integer as a cast to a type leaves it.</summary>
    public static decimal? Wrap(BigInteger value, ITypeSymbol type, bool isChecked)
    {
        BigInteger least = new(Range(type).Least), size = Size(type);
        BigInteger wrapped = ((value - least) % size + size) % size + least;
        return isChecked && wrapped != value ? null : (decimal)wrapped;
    }

    private static BigInteger Size(ITypeSymbol type) =>
        new BigInteger(Range(type).Most) - new BigInteger(Range(type).Least) + 1;

    private static decimal? OfDecimals(Kind kind, decimal a, decimal b)
    {
        try
        {
            return kind switch { Add => a + b, Subtract => a - b, Multiply => a * b, Divide => a / b, _ => a % b };
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
