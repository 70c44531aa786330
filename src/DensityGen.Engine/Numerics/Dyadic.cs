using System.Numerics;
using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Numerics;

/// <summary>A whole number times a power of two. Sums and products of finite doubles are exact in it.</summary>
internal readonly struct Dyadic(BigInteger digits, int exponent)
{
    // Guards: more bits than a double holds, so that a quotient is rounded about once.
    private const int KeptBits = 72;

    // Guards: a power of two up to this is a normal double.
    private const int LargestStride = 1000;

    private const int BitsPerByte = 8;

    private readonly BigInteger digits = digits;
    private readonly int exponent = exponent;

    public bool IsZero => digits.IsZero;

    public int Sign => digits.Sign;

    /// <summary>For a finite number.</summary>
    public static implicit operator Dyadic(double x)
    {
        if (x == 0) return default;
        int lastBit = Math.Max(Doubles.Exponent(x), Doubles.Exponent(Elementary.SmallestNormal)) - Doubles.MantissaBits;
        long whole = (long)Scaled(x, -lastBit);
        for (; whole % 2 == 0; whole /= 2) lastBit++;
        return new(whole, lastBit);
    }

    public static Dyadic operator +(Dyadic a, Dyadic b)
    {
        if (a.IsZero || b.IsZero) return a.IsZero ? b : a;
        if (a.exponent < b.exponent) (a, b) = (b, a);
        return new((a.digits << (a.exponent - b.exponent)) + b.digits, b.exponent);
    }

    public static Dyadic operator -(Dyadic a, Dyadic b) => a + new Dyadic(-b.digits, b.exponent);

    public static Dyadic operator *(Dyadic a, Dyadic b) => new(a.digits * b.digits, a.exponent + b.exponent);

    /// <summary>For a quotient that is known to be dyadic too.</summary>
    public Dyadic DividedExactly(Dyadic divisor)
    {
        // Those bits outnumber the factors of 2 in the divisor's digits.
        int shift = Bits(divisor.digits);
        BigInteger quotient = (digits << shift) / divisor.digits;
        int zeros = BitsPerByte * Math.Max(0, Array.FindIndex(quotient.ToByteArray(), part => part != 0));
        return new(quotient >> zeros, exponent - divisor.exponent - shift + zeros);
    }

    /// <summary>The quotient, within an ulp; NaN where it underflows.</summary>
    public double Over(Dyadic divisor)
    {
        var (leading, power) = Quotient(divisor);
        double quotient = Scaled(leading, power);
        return IsZero || Math.Abs(quotient) >= Elementary.SmallestNormal ? quotient : double.NaN;
    }

    /// <summary>The root of the quotient's size, which may be a double where the quotient is none.</summary>
    public double RootOver(Dyadic divisor)
    {
        var (leading, power) = Quotient(divisor);
        return Scaled(Math.Sqrt(Math.Abs(leading) * (1 + (power & 1))), power >> 1);
    }

    private static int Bits(BigInteger whole) => BitsPerByte * whole.ToByteArray().Length;

    private static double Scaled(double x, int power)
    {
        for (int stride; power != 0; power -= stride)
        {
            stride = Math.Max(-LargestStride, Math.Min(LargestStride, power));
            x *= Doubles.PowerOfTwo(stride);
        }
        return x;
    }

    private (double Leading, int Power) Quotient(Dyadic divisor)
    {
        int shift = KeptBits + Bits(divisor.digits) - Bits(digits);
        BigInteger quotient = (digits << shift) / divisor.digits;

        // A long rounds to the nearest double on every runtime, which a BigInteger does not.
        for (; BigInteger.Abs(quotient) > long.MaxValue; shift--) quotient >>= 1;
        return ((long)quotient, exponent - divisor.exponent - shift);
    }
}
