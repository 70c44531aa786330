using System.Numerics;
using static DensityGen.Tests.Declaring.ReadKernels;

namespace DensityGen.Tests.Tables;

/// <summary>One class for each way to look a table up, to scan it, or to write a loop or a factor that is no plain formula.</summary>
internal static partial class LookUpKernels
{
    internal static readonly double[] Xs = [.. Enumerable.Range(0, 41).Select(i => 3.001 * Math.Pow(i / 40.0, 1.3))];
    private static readonly double[] Ys = [.. Enumerable.Range(0, 41).Select(i => 1.5 + Math.Sin(i * i))];
    private static readonly List<double> XList = [.. Xs], YList = [.. Ys];
    private static readonly float[] Singles = [.. Ys.Select(y => (float)y)];
    private static readonly int[] Counts = [.. Enumerable.Range(0, 41).Select(i => i * 7 % 11)], Squares = [0, 1, 4, 9, 16, 25];
    private static readonly Point[] Points = [.. Xs.Zip(Ys, (x, y) => new Point(x, y))];
    private static readonly (double, double)[] Pairs = [.. Xs.Zip(Ys)];
    private static readonly double[,] Grid = { { 1, 2, 3, 4 }, { 8, 7, 6, 5 }, { 2, 9, 1, 3 }, { 1, 1, 1, 1 } };
    private static readonly double[][] Rows = [[1, 2, 3, 4], [5, 4, 3, 2, 1], [2, 7, 1, 8]];

    private readonly record struct Point(double X, double Y)
    {
        public double Twice => 2 * Y;
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ByIndex : IWritten
    {
        [Kernel] public double Shape(double x) => Ys[(int)(x * 13)];
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ByFloor : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double t = x * 10;
            int i = (int)Math.Floor(t);
            return double.Lerp(Ys[i], Ys[i + 1], t - i);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ByRounding : IWritten
    {
        [Kernel] public double Shape(double x) => YList[(int)Math.Round(x * 7)] * (1 + x);
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Periodic : IWritten
    {
        [Kernel] public double Shape(double x) => Ys[(int)(x * 40) % Ys.Length] + Ys[(int)(x * 9) & 7] + Ys[(int)(x * 20) >> 1];
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class FromEnd : IWritten
    {
        [Kernel] public double Shape(double x) => Ys[^(1 + (int)(x * 5))] + YList[^1] + YList[^(1 + (int)x)];
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class OfSpan : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            ReadOnlySpan<double> ys = Ys;
            return ys[(int)(x * 11)] + Ys.AsSpan(3)[(int)(x * 3)];
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class OfFloats : IWritten
    {
        [Kernel] public double Shape(double x) => Singles[(int)(x * 9)] + Counts[(int)(x * 4)] * x;
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class OfStructs : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            var p = Points[(int)(x * 12)];
            return p.Y + p.X * x + p.Twice;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class OfTuples : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            var (a, b) = Pairs[(int)(x * 12)];
            return a + b * x;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ThroughIndices : IWritten
    {
        [Kernel] public double Shape(double x) => Ys[Counts[(int)(x * 13)]];
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Rectangular : IWritten
    {
        [Kernel] public double Shape(double x) => Grid[(int)x, (int)(x * 5) % 4] + Grid[1, (int)x];
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Jagged : IWritten
    {
        [Kernel] public double Shape(double x) => Rows[(int)(x * 0.99)][(int)(x * 1.3)] + Rows[2][(int)x];
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ByLogarithm : IWritten
    {
        [Kernel] public double Shape(double x) => Ys[(int)(8 * Math.Log(1 + x))] * Math.Exp(-x);
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ByWave : IWritten
    {
        [Kernel] public double Shape(double x) => Ys[(int)(10 + 9.5 * Math.Sin(2 * x))];
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class BySearch : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = Array.BinarySearch(Xs, x);
            if (i >= 0) return Ys[i];
            i = ~i - 1;
            return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ByListSearch : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int found = XList.BinarySearch(x), i = Math.Clamp(found < 0 ? ~found - 1 : found, 0, XList.Count - 2);
            return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class BySpanSearch : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = Xs.AsSpan().BinarySearch(x);
            i = i < 0 ? ~i : i;
            return Ys[i];
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class BySearchOfLevel : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = Array.BinarySearch(Squares, (int)(x * 10));
            return i < 0 ? 1 : Ys[i] + 2;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class LogLog : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = Math.Clamp(~Array.BinarySearch(Xs, x) - 1, 1, Xs.Length - 2);
            return Ys[i] * Math.Pow(Ys[i + 1] / Ys[i], Math.Log((x + 1) / (Xs[i] + 1)) / Math.Log((Xs[i + 1] + 1) / (Xs[i] + 1)));
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Spline : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double t = x * 12;
            int i = (int)t;
            t -= i;
            return Ys[i] + (Ys[i + 1] - Ys[i]) * t * t * (3 - 2 * t);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanWithReturn : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            for (int i = 0; i < Xs.Length - 1; i++)
            {
                if (x <= Xs[i + 1]) return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
            }
            return 0;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanOfRanges : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            for (int i = 0; i < Xs.Length - 1; i += 2)
            {
                if (x > Xs[i] && x < Xs[i + 1]) return Ys[i] * x;
            }
            return 0.5;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanDown : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            for (int i = Xs.Length - 2; i >= 0; i--)
            {
                if (x >= Xs[i]) return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
            }
            throw new InvalidOperationException();
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanWithBreak : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int at = 3;
            for (int i = 0; i < 20 + Rows.Length; i++)
            {
                if (Xs[i] < x) continue;
                at = i;
                break;
            }
            return Ys[at];
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanWithOuterCounter : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i;
            for (i = 0; i < Xs.Length - 2; i++)
            {
                if (x < Xs[i + 1]) break;
            }
            return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanWithWhile : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = 0;
            while (i < Xs.Length - 2 && Xs[i + 1] < x) i++;
            return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanWithNoBound : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = 0;
            while (Xs[i + 1] < x) i++;
            return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanWithIncrement : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = 0;
            while (Xs[++i] < x)
            {
            }
            i--;
            return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanWithDo : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = Xs.Length - 1;
            do i--;
            while (i > 0 && Xs[i] > x);
            return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanForLast : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = 0;
            for (int j = 0; j < Xs.Length - 1; j++)
            {
                if (x >= Xs[j]) i = j;
            }
            return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanByCounting : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int below = 0;
            foreach (double knot in Xs)
            {
                if (knot < x) below++;
            }
            return Ys[below];
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanUnsorted : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            for (int i = 0; i < Ys.Length; i++)
            {
                if (x < Ys[i] && Counts[i] != 3) return 1 + i;
            }
            return 0.5;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanOfStructs : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            var before = Points[0];
            foreach (var point in Points)
            {
                if (x < point.X) return before.Y + (point.Y - before.Y) * (x - before.X) / (point.X - before.X);
                before = point;
            }
            return 0;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanForStruct : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            var found = Points[^1];
            foreach (var point in Points)
            {
                if (point.X < x) continue;
                found = point;
                break;
            }
            return found.Y;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanOfWidths : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double edge = 0;
            for (int i = 0; i < Ys.Length; i++)
            {
                edge += Ys[i] / 10;
                if (x < edge) return Ys[i] + edge - x;
            }
            return 0.25;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanByDistance : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            for (int i = 0; i < Xs.Length; i++)
            {
                if (Math.Abs(x - Xs[i]) < 0.01) return 5 * Ys[i];
            }
            return 1;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class SumUntilBreak : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double sum = 1;
            for (int i = 0; i < Xs.Length; i++)
            {
                if (Xs[i] > x) break;
                sum += Ys[i] * (x - Xs[i]);
            }
            return sum;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class SumOfSegments : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double sum = 0;
            for (int i = 0; i < Xs.Length - 1; i++)
            {
                if (x >= Xs[i] && x < Xs[i + 1]) sum += Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
            }
            return sum;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanInHelper : IWritten
    {
        [Kernel] public double Shape(double x) => Interpolate(Xs, Ys, x) * Interpolate(Xs, Ys, 3 - x) / Interpolate(Xs, Ys, 1);

        private static double Interpolate(double[] xs, double[] ys, double at)
        {
            int i = 1;
            while (i < xs.Length - 1 && xs[i] < at) i++;
            return double.Lerp(ys[i - 1], ys[i], (at - xs[i - 1]) / (xs[i] - xs[i - 1]));
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ScanWithOutputs : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            Locate(x, out int i, out double share);
            return double.Lerp(Ys[i], Ys[i + 1], share);
        }

        private static void Locate(double at, out int i, out double share)
        {
            for (i = 0; i < Xs.Length - 2 && Xs[i + 1] <= at; i++)
            {
            }
            share = (at - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ByBisection : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            int i = 0, high = Xs.Length - 1;
            while (high - i > 1)
            {
                int middle = (i + high) / 2;
                if (Xs[middle] > x) high = middle;
                else i = middle;
            }
            return Ys[i] + (Ys[i + 1] - Ys[i]) * (x - Xs[i]) / (Xs[i + 1] - Xs[i]);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class LookUpsInLoop : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double sum = 0;
            for (int i = 0; i < Rows.Length; i++) sum += Rows[i][(int)x] * Ys[i + (int)(x * 2)];
            return sum;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ChosenList : IWritten
    {
        [Kernel] public double Shape(double x) => (x < 1 ? Xs : Ys)[5 + (int)(x * 4)] + (Rows.Length > 2 ? Ys : Xs)[2];
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Ordered : IWritten
    {
        [Kernel] public double Shape(double x) => Ys.OrderByDescending(y => y).Skip(2).Take(5).Select((y, i) => y * Math.Exp(-i * x)).Sum();
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Previous : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double before = 0, sum = 0;
            foreach (double y in Ys)
            {
                sum -= Math.Pow(y - x * before, 2) / 100;
                before = y;
            }
            return Math.Exp(sum);
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class CountedWhile : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double sum = 1;
            int i = 0;
            while (i < Rows.Length)
            {
                sum += Math.Pow(x, i);
                i++;
            }
            return sum + i;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Series : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double term = 1, sum = 1;
            for (int i = 1; i < Ys.Length; i++)
            {
                term *= x / i;
                sum += term;
            }
            return sum;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Legendre : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            double z = x / 3, before = 1, now = z;
            for (int n = 1; n < 2 * Rows.Length; n++)
            {
                double next = ((2 * n + 1) * z * now - n * before) / (n + 1);
                before = now;
                now = next;
            }
            return now * now;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Amplitudes : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            Complex sum = Complex.Zero;
            foreach (var point in Points) sum += Complex.FromPolarCoordinates(point.Y, point.X) / new Complex(point.X - x, -0.5);
            return sum.Real * sum.Real + sum.Imaginary * sum.Imaginary;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class ComplexFunctions : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            Complex z = new(x - 1, 0.5 + x), w = -Complex.Conjugate(z) * Complex.ImaginaryOne + 2;
            var all = Complex.Exp(z) + Complex.Sqrt(z) - Complex.Log(z) * Complex.Pow(w, 3) / 9 + Complex.Pow(z, 0.3) + Complex.Sin(z) + Complex.Cosh(w);
            return Complex.Abs(all) + z.Phase + (Complex.Cos(w) - Complex.Sinh(z) * Complex.Reciprocal(z)).Magnitude;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class SineAndCosine : IWritten
    {
        [Kernel]
        public double Shape(double x)
        {
            var (sin, cos) = Math.SinCos(x);
            return 2 + sin + cos * double.SinCosPi(x).SinPi;
        }
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class Roots : IWritten
    {
        [Kernel] public double Shape(double x) => double.RootN(x - 1, 3) + double.RootN(x, 4) + double.Exp2M1(x) + double.Log10P1(x) + 2;
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class BuiltInFactors : IWritten
    {
        [Kernel] public double Shape(double x) => Bell.Pdf(x) * Math.Exp(Skewed.LogPdf(3.5 - x)) + Table.Pdf(x);

        private static readonly Normal Bell = new(1, 0.5);
        private static readonly IDistribution<double> Skewed = Mixture.Of((1, new Gamma(2, 3)), (2, new Uniform(1, 2)));
        private static readonly Tabulated Table = new(Xs, Ys, Interpolation.MonotoneCubic);
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class DeclaredFactors : IWritten
    {
        [Kernel] public double Shape(double x) => other.Pdf(x) * Math.Exp(-other.LogPdf(x / 2));

        private readonly ByFloor other = new();
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class PeerFactors : IWritten
    {
        [Kernel]
        public double Shape(double x) => Peer.Normal.PDF(1, 0.5, x) + Peer.Gamma.PDF(2.5, 3, x) + Peer.Beta.PDF(2, 3, x) + Peer.StudentT.PDF(1, 2, 3, x)
            + Peer.LogNormal.PDF(0, 1, x + 1) + Peer.Cauchy.PDF(1, 2, x) + Math.Exp(Peer.Laplace.PDFLn(1, 2, x)) + Peer.Exponential.PDF(2, x) + Peer.ChiSquared.PDF(4, x);
    }

    [Density(Min = 0, Max = 3)]
    internal sealed partial class PeerBessel : IWritten
    {
        [Kernel] public double Shape(double x) => PeerSpecial.BesselI0(x) * PeerSpecial.BesselK1(x + 1) + PeerSpecial.BesselIScaled(1.5, x) + PeerSpecial.BesselK(0.3, x + 0.1) + Math.Pow(PeerSpecial.BesselJ(1, 4 * x), 2) + PeerSpecial.BesselKScaled(0, 1 + x);
    }
}
