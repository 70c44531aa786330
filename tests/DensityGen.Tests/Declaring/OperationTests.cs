using DensityGen.CompilerServices;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Tests.Declaring;

/// <summary>Compiled libraries hold the names of operations as text, which the compiler cannot check.</summary>
public class OperationTests
{
    [Theory]
    [InlineData(1, "Negate Integer Single Decimal Not Abs Sign Floor Ceiling Truncate Round Sqrt Cbrt")]
    [InlineData(1, "Exp Exp2 Exp10 Expm1 Log Log2 Log10 Log1p Logistic Logit")]
    [InlineData(1, "Sin Cos Tan SinPi CosPi TanPi Asin Acos Atan Sinh Cosh Tanh Asinh Acosh Atanh")]
    [InlineData(1, "Erf Erfc Gamma LogGamma Factorial LogFactorial BesselJ0 BesselJ1")]
    [InlineData(2, "Add Subtract Multiply Divide Quotient FloorOfQuotient Remainder Less LessOrEqual Equal And Or")]
    [InlineData(2, "Min Max KeepSmaller KeepLarger MaxNumber CopySign Pow Log Hypot Atan2")]
    [InlineData(2, "LogSumExp Beta LogBeta Binomial LogBinomial BesselI BesselK")]
    [InlineData(3, "If Clamp Fits Narrow")]
    public void Every_name_that_generated_code_may_hold_can_be_called(int count, string names)
    {
        Term[] arguments = [.. Enumerable.Range(0, count).Select(Term.Coordinate)];
        Assert.All(names.Split(' '), name => Assert.NotEqual(0, Term.Call(name, arguments).Expression.Coordinates));
    }

    [Fact]
    public void Each_rounded_operation_is_paired_with_those_of_its_name() =>
        Assert.All(Enum.GetValues<Rounded>(), rounded =>
        {
            Assert.Equal(rounded, OperationNames.Find($"Rounded{rounded}")?.AsRounded());
            Assert.Equal(rounded, OperationNames.Find($"{rounded}")?.RoundedForm());
        });

    [Theory]
    [InlineData("Zeta")]
    [InlineData("exp")]
    [InlineData("0")]
    [InlineData("Sum")]
    [InlineData("Add")]
    public void What_names_no_function_of_one_argument_is_refused(string name)
    {
        var refusal = Assert.Throws<ArgumentException>(() => Term.Call(name, Terms.X));
        Assert.Contains($"no function {name}.", refusal.Message);
    }
}
