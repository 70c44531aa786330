using static System.Math;

namespace DensityGen.Tests.Declaring;

/// <summary>One class for each kind of C# that the reader follows. Each kernel can also be run as it is written.</summary>
internal static partial class ReadKernels
{
    private static readonly double[] Data = [.. Enumerable.Range(0, 60).Select(i => 1.5 + Sin(i))];

    internal interface IWritten : IDistribution<double>
    {
        double Shape(double x);
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Statements : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            if (x < 0.5) return 0.25;
            var (a, b) = (x, 2.0);
            if (x > 1 && x <= 2) (a, b) = (b, a);
            else b += x;
            return Twice(a) / b;

            double Twice(double y) => 2 * y + x;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Switches : IWritten
    {
        [Kernel]
        public double Shape(double x) => x switch
        {
            < 0.5 or > 2.5 => 1,
            >= 1 and < 1.5 => 0,
            var y when y * y < 4 => Clamp(y, 0.75, 1.75),
            _ => double.Exp(-x) + MathNet.Numerics.SpecialFunctions.Erf(x),
        };
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Horner : IWritten
    {
        private readonly double[] coefficients = [1, -2, 0.5, 3];

        [Kernel]
        public double Shape(double x)
        {
            double value = 0;
            for (int i = 0; i < coefficients.Length; i++) value = value * x + coefficients[i];
            return value;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Product : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double product = 1;
            foreach (double y in Data) product *= 1 / (1 + (x - y) * (x - y) / 9);
            return product;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Linq : IWritten
    {
        public double Width { get; init; } = 0.2;

        [Kernel] public double Shape(double x) => Data.Sum(y => Exp(-Pow((x - y) / Width, 2))) + Data.Select(y => y * x).Sum() / 100;
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ParallelArrays : IWritten
    {
        private readonly List<double> covariates = [.. Data];
        private readonly bool[] outcomes = [.. Data.Select((_, i) => i % 3 == 0)];

        [Kernel]
        public double Shape(double x)
        {
            double sum = 0;
            for (int i = covariates.Count - 1; i >= 0; i--)
            {
                if (covariates[i] > 2.4) continue;
                double p = 1 / (1 + Exp(-x * covariates[i] / 4));
                sum += outcomes[i] ? Log(p) : Log(1 - p);
            }
            return Exp(sum);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class NestedLoops : IWritten
    {
        private readonly double[][] groups = [[1, 2], [], [0.5, 1, 2.5]];
        private readonly double[,] grid = { { 1, 2, 3 }, { 0.5, 0, 1 } };

        [Kernel]
        public double Shape(double x)
        {
            double total = 0;
            for (int g = 0; g < groups.Length; g++)
            {
                for (int i = 0; i < groups[g].Length; i++) total += Exp(-Pow(x - groups[g][i], 2));
            }
            for (int row = 0; row < grid.GetLength(0); row++)
            {
                for (int column = 1; column <= grid.GetLength(1); column++) total += grid[row, column - 1] * Pow(x, column);
            }
            return total;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Components : IWritten
    {
        private readonly IReadOnlyList<(double Weight, double Centre)> tuples = [(1, 0.5), (2, 2)];
        private readonly Bump[] bumps = [new(1, 0.3), new(2.5, 0.4)];

        [Kernel]
        public double Shape(double x)
        {
            double total = bumps.Sum(bump => bump.At(x)) + Enumerable.Range(1, bumps.Length).Sum(k => Sin(k * x) * Sin(k * x));
            foreach (var (weight, centre) in tuples) total += weight / (1 + Pow(x - centre, 2));
            return total + Data.Zip(Data, (a, b) => a * b * x).Average() + Data.Where(y => y > 1).Sum(y => x / y);
        }

        private sealed record Bump(double Centre, double Width)
        {
            public double At(double x) => Exp(-Pow((x - Centre) / Width, 2));
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class TableLookup : IWritten
    {
        private readonly double[] ends = [0.5, 2, 3], heights = [1, 4, 2];

        [Kernel]
        public double Shape(double x)
        {
            double height = 0;
            for (int i = ends.Length - 1; i >= 0; i--)
            {
                if (x <= ends[i]) height = heights[i];
            }
            return height;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Spans : IWritten
    {
        [Kernel] public double Shape(double x) => Exp(-Squares(Data, x) / Data.Length) * (x > 1 ? MathF.PI : 1);

        private static double Squares(ReadOnlySpan<double> values, double centre)
        {
            double sum = 0;
            foreach (double value in values) sum += (value - centre) * (value - centre);
            return sum;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class IntegerArithmetic : IWritten
    {
        private readonly int count = 7;

        [Kernel] public double Shape(double x) => Pow(x, count % 4) + (int)x + Exp(Special.LogGamma(x + (count >> 1)));
    }
}
