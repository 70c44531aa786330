using CsCheck;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Tests.Continuous;
using static DensityGen.Tests.Support.Properties;

namespace DensityGen.Tests.Numerics;

public class IntervalTests
{
    [Fact]
    public void The_bounds_of_a_random_expression_on_a_random_interval_hold_its_values() =>
        Seeded(Gen.Select(Gen.Int, Gen.Int[-5_000, 5_000].Select(step => (step + 0.1) / 1_000), Gen.Double[-9, 1]), 3_000, sample =>
        {
            var (seed, from, logWidth) = sample;
            RandomKernel formula = RandomKernel.Any(new Random(seed), depth: 3);
            var stretch = new Interval(from, from + Math.Pow(10, logWidth));
            Interval range = new IntervalEvaluator(Tape.Of(formula.Term.Expression)).EncloseAroundMiddle(stretch).Range;
            for (int i = 0; i <= 16; i++)
            {
                // The point value has rounding of its own, which the exact range need not hold.
                double x = Math.Min(from + i * (stretch.Hi - from) / 16, stretch.Hi), value = formula.At(x), rounding = 1e-9 * (1 + Math.Abs(value));
                Assert.True(!double.IsFinite(value) || (value >= range.Lo - rounding && value <= range.Hi + rounding), $"{formula.Text} is {value} at {x}, outside {range}.");
            }
        });

    [Fact]
    public void Each_function_rounds_outward_around_that_of_the_runtime() => Seeded(Gen.Select(Gen.Double[-1, 1], Gen.Double[-30, 3]), 5_000, sample =>
    {
        double x = sample.Item1 * Math.Pow(10, sample.Item2);
        (Op, Func<double, double>)[] functions = [(Op.Exp, Math.Exp), (Op.Log, Math.Log), (Op.Sin, Math.Sin), (Op.Cos, Math.Cos), (Op.Atan, Math.Atan)];
        foreach (var (op, exact) in functions.Where(function => double.IsNormal(function.Item2(x))))
        {
            Interval range = IntervalRules.Value(op, x);
            Assert.InRange(exact(x), range.Lo, range.Hi);
            Assert.True(range.Width <= 1e-12 * Math.Max(1, Math.Abs(exact(x))), $"{op}({x}) is as wide as {range}.");
        }
    });
}
