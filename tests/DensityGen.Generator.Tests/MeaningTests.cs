using System.Reflection;

namespace DensityGen.Generator.Tests;

/// <summary>Kernels whose types or effects decide their values. Each must be sampled as C# runs it, read or not.</summary>
public class MeaningTests
{
    private const int LastInteger = 1_100;

    private const string Fields = """
        public readonly double[] data = [0.3, 1.1, 0.7, 1.1, 1.9], gaps = [0.3, double.NaN, 0.9];
        public readonly int[] ints = [1, 7, 2, 5];
        public readonly long big = (1L << 60) + 1;
        public readonly int large = 100_003;
        public readonly int? three = 3;
        public readonly double? missing = null;
        public readonly decimal[] prices = [0.1m, 0.2m];
        """;

    [Theory]
    [InlineData("double K(int k) => 1 + Math.Floor(Math.Log10(k + 1));")]
    [InlineData("double K(int k) => 1 + Math.Floor(Math.Log(k + 1, 3));")]
    [InlineData("double K(int k) => 1 + Math.Round(k * 0.05);")]
    [InlineData("double K(int k) => 2 + Math.Sign(k * 0.1 - 0.3);")]
    [InlineData("double K(int k) => k * 0.1f <= 0.3f ? 5 : 1 + (int)(k * 0.1f);")]
    [InlineData("double K(int k) => 200 + (-k) / 7 + (-k) % 7;")]
    [InlineData("double K(int k) => 1.0 / (1 + (long)k * k);")]
    [InlineData("double K(int k) => (char)(k + 65) is >= 'a' and <= 'z' ? 4 : 1;")]
    [InlineData("double K(int k) => (DayOfWeek)(k % 7) - DayOfWeek.Monday + 2;")]
    [InlineData("double K(int k) => 2 + Math.Pow(-1, 3 * k + 1);")]
    [InlineData("double K(int k) => k / (double)(k % 3) <= 5 ? 2 : 1;")]
    [InlineData("double K(int k) => Math.Sqrt(k - 5) >= 0 ? 2 : 1;")]
    [InlineData("double K(int k) => 1 + Part(k, 7); static T Part<T>(T a, T b) where T : System.Numerics.INumber<T> => a / b;")]
    [InlineData("double K(int k) { int q = k; q /= 7; double r = q; r /= 2; return 1 + r; }")]
    [InlineData("double K(int k) { double s = 1; foreach (int v in data) s += v * k; return s; }")]
    [InlineData("double K(int k) { double t = 0; int n = 0; for (int i = 0; i < 10; i++) { t += 0.1; if (t * k >= 3) n++; } return 1 + n; }")]
    [InlineData("double K(double x) => 1 + Math.Floor(Math.Floor(x * 50) / 49.0);")]
    [InlineData("double K(double x) => 1 + (byte)(x * 10);")]
    [InlineData("double K(double x) => Math.Pow(x, Math.Abs(large * large % 5));")]
    [InlineData("double K(double x) => big == 1L << 60 ? 1 : Math.Pow(x, big % 4);")]
    [InlineData("double K(double x) => Math.Exp(-x * (double)prices.Sum(p => p * 2));")]
    [InlineData("double K(double x) => !(x < gaps[1]) && x != gaps[1] ? x : 1;")]
    [InlineData("double K(double x) { double most = 0.5; foreach (var v in gaps) if (v * x > most) most = v * x; return most; }")]
    [InlineData("double K(double x) => Math.Log(x - 1) > -1 ? 2 : 1;")]
    [InlineData("double K(double x) => missing * 2 > 3 || missing <= 3 ? 1 : missing ?? x;")]
    [InlineData("double K(double x) => Math.Pow(x, three ?? throw new InvalidOperationException());")]
    [InlineData("double K(double x) => G(x); static double G(double x, int? n = null, double[]? w = default) => n.HasValue ? 1 : w is not null ? 2 : x;")]
    [InlineData("double K(double x) => G(x); static double G(double x, DayOfWeek d = DayOfWeek.Friday, decimal m = 1.5m, long n = 3) => Math.Pow(x, (int)d / n + (double)m);")]
    [InlineData("double K(double x) => Math.Exp(-Median(data) * x * data[0]); static double Median(double[] v) { var c = v.ToArray(); Array.Sort(c); return c[2]; }")]
    [InlineData("double K(double x) { double a = 1; Func<double, double> f = t => Math.Pow(t, a); a = 3; return f(x); }")]
    [InlineData("double K(double x) { double a = 1; var lazy = data.Select(v => v * a); a = 3; return Math.Exp(-x * lazy.Sum()); }")]
    [InlineData("double K(double x) { double a = 1; var eager = data.Select(v => v * a).ToArray(); a = 3; return Math.Exp(-x * eager.Sum()); }")]
    [InlineData("double K(double x) => x > 5 ? data[9] : x;")]
    public void What_can_be_restated_is_proven(string members) => Assert.True(AgreesWithItsMethod(members).IsProven);

    [Theory]
    [InlineData("double K(int k) => 1 + Math.Abs((short)(k * 300) / 100);")]
    [InlineData("double K(int k) => 1 + ((uint)k - 5u) % 11;")]
    [InlineData("double K(int k) => 1 + Math.Abs(k * large * k % 13);")]
    [InlineData("double K(int k) => 1 + (big + k) % 7;")]
    [InlineData("double K(int k) => 1 + (k ^ 5);")]
    [InlineData("double K(int k) => (double)Math.Floor(k * 0.1m) + 1;")]
    [InlineData("double K(int k) { byte b = (byte)k; b++; return 1 + b; }")]
    [InlineData("double K(double x) => 1 + (byte)(int)(x * 200) / 64;")]
    [InlineData("double K(double x) { int h = 17; foreach (var v in ints) h = h * 1000003 + v; return Math.Pow(x, ints[Math.Abs(h % 4)]); }")]
    [InlineData("double K(double x) { var c = data.ToArray(); double t = Poke(c); return Math.Exp(-c[0] * x * t); } static double Poke(double[] v) { var w = v; w[0] = 2; return 1; }")]
    [InlineData("double K(double x) { var c = data.ToArray(); double t = Poke(c); return Math.Exp(-c[0] * x * t); } static double Poke(Span<double> v) { v.Fill(2); return 1; }")]
    [InlineData("double K(double x) { var s = new System.Collections.Generic.Stack<double>(data); return Math.Pow(x, s.Pop()) * Math.Exp(-s.Pop() * x); }")]
    [InlineData("double K(double x) { var r = new Random(1); return Math.Pow(x, r.Next(5)) * Math.Exp(-r.Next(5) * x); }")]
    [InlineData("double K(double x) { double y = x; Hook(y += 1); return y; } partial void Hook(double v);")]
    [InlineData("double K(double x) { Func<double, double> f = t => 1; for (int i = 1; i <= 2; i++) if (i == 1) f = t => Math.Pow(t, i); return f(x); }")]
    public void What_wraps_around_or_has_effects_is_still_right(string members) => AgreesWithItsMethod(members);

    [Fact]
    public void A_constant_kernel_that_wraps_around_is_reported_by_the_build()
    {
        Diagnostic finding = Assert.Single(Build.Of("[Density(Min = 0, Max = 300)] partial class D { [Kernel] static double F(int k) => 1 + unchecked((byte)k); }").Findings());
        Assert.Equal("DG0108", finding.Id);
        Assert.Contains("wraps around", finding.GetMessage(System.Globalization.CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    private static SamplerInfo AgreesWithItsMethod(string members)
    {
        bool isDiscrete = members.StartsWith("double K(int", StringComparison.Ordinal);
        CSharpCompilation project = Build.Project($"{Build.Usings}[Density(Min = 0, Max = {(isDiscrete ? LastInteger : 2)})] partial class D {{ {Fields} [Kernel] public {members} }}");
        Type type = new Build(project.WithOptions(project.Options.WithOverflowChecks(false))).Load().GetType("D")!;
        object density = Activator.CreateInstance(type)!;
        MethodInfo method = type.GetMethod("K")!;
        if (density is IDistribution<int> masses)
        {
            AssertProportional([.. Enumerable.Range(0, LastInteger + 1)], masses.Pdf, method.CreateDelegate<Func<int, double>>(density));
            return masses.Info;
        }
        var curve = (IDistribution<double>)density;
        AssertProportional([.. Enumerable.Range(0, 200).Select(i => (i + 0.37) / 100)], curve.Pdf, method.CreateDelegate<Func<double, double>>(density));
        return curve.Info;
    }

    private static void AssertProportional<T>(T[] points, Func<T, double> pdf, Func<T, double> kernel)
    {
        double scale = points.Sum(kernel) / points.Sum(pdf);
        Assert.All(points, point => Assert.Equal(kernel(point), scale * pdf(point), 1e-10 * kernel(point)));
    }
}
