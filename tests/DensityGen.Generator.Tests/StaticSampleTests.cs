using System.Globalization;
using System.Reflection;

namespace DensityGen.Generator.Tests;

/// <summary>Which classes get a static Sample, and what it looks like. Every density here is x on [0, 3], whose mean is 2.</summary>
public class StaticSampleTests
{
    private const string Density = "[Density(Min = 0, Max = 3)]", Ramp = "[Kernel] double F(double x) => Math.Pow(x, p);";

    [Theory]
    [InlineData("D.Sample(r, 1)", $"{Density} partial class D(double p) {{ {Ramp} }}")]
    [InlineData("D.Sample(r, P: 1)", $"{Density} partial record D(double P) {{ double p => P; {Ramp} }}")]
    [InlineData("D.Sample(r, power: 1)", $"{Density} partial class D {{ readonly double p; public D(double power) {{ this.p = power; }} {Ramp} }}")]
    [InlineData("D.Sample(r, 1)", $"{Density} partial class D {{ readonly double p; public D(int power) {{ ArgumentOutOfRangeException.ThrowIfNegative(power); p = power; Check(limit: 2, v: power); }} static void Check(double v, float limit, string text = \"*/\\\"\") {{ }} {Ramp} }}")]
    [InlineData("D.Sample(r, 1)", $"{Density} partial class D(int power) {{ double p {{ get; }} = power; {Ramp} }}")]
    [InlineData("D.Sample(r, 1)", $"{Density} partial class D(byte p) {{ {Ramp} }}")]
    [InlineData("D.Sample(r, 1)", $"{Density} partial class D(double p) {{ public D() : this(2) {{ }} {Ramp} }}")]
    [InlineData("D.Sample(r)", $"{Density} partial class D(float p = 1, decimal m = 0.5m, DayOfWeek d = DayOfWeek.Friday, string? s = \"*/\\\"\", int? n = -2, char c = '<') {{ [Kernel] double F(double x) => Math.Pow(x, p) * ((double)m + (int)d + s!.Length + n!.Value + c); }}")]
    [InlineData("D.Sample(r, 0.25, 0.75)", $"{Density} partial class D(params double[] parts) {{ double p => parts.Sum(); {Ramp} }}")]
    [InlineData("D.Sample(r, [0, 1, 0])", $"{Density} partial class D(double[] c) {{ [Kernel] double F(double x) {{ double v = 0; for (int i = 0; i < c.Length; i++) v = v * x + c[i]; return v; }} }}")]
    [InlineData("D.Sample(r, [[0.5], [0.25, 0.25]])", $"{Density} partial class D(double[][] rows) {{ [LogKernel] double F(double x) => rows.Sum(row => row.Sum(w => w * Math.Log(x))); }}")]
    [InlineData("D.Sample(r, [0.5, 0.5], [1, 1])", $"{Density} partial class D(double[] w, System.Collections.Generic.List<int> p) {{ [Kernel] double F(double x) {{ double all = 1; for (int i = 0; i < w.Length; i++) all *= Math.Pow(x, w[i] * p[i]); return all; }} }}")]
    [InlineData("D.Sample(r, [], false)", $"{Density} partial class D(double[] extra, bool hasExtra) {{ double p => hasExtra ? extra[0] : 1; {Ramp} }}")]
    [InlineData("D.Sample(r, (1, 2))", $"{Density} partial class D((double First, double Second) pair) {{ double p => pair.Second - pair.First; {Ramp} }}")]
    [InlineData("D.Sample(r, 2)", $"{Density} partial class D(double twice) {{ readonly float half = 0.5f; double p => twice * half; {Ramp} }}")]
    [InlineData("D.Sample(r, 1)", $"{Density} partial class D(double p) {{ {Ramp} [Quantile] double Q(double u) => 3 * Math.Pow(u, 1 / (p + 1)); }}")]
    [InlineData("G<string>.D<int>.Sample(r, 1)", $"partial class G<T> {{ {Density} public partial class D<T2>(double p) {{ {Ramp} }} }}")]
    [InlineData("D.Sample(r, 1, 0, 0, 0, 0, 0)", $"{Density} partial class D(double @int, double rng, double x, double u, double T, double At) {{ [Kernel] double F(double y) => Math.Pow(y, @int) * Math.Exp((rng + x + u) * y + T * y * y + Math.Sin(At * y)); }}")]
    [InlineData("D.Sample(r, 1)", $"class Exact; class Real<T>; interface IFormula; {Density} partial class D(double p) {{ void Draw() {{ }} class GeneratedLogKernel; const int GeneratedDrawByInstance = 0; {Ramp} }}")]
    public void It_compiles_with_no_warning_and_draws_with_no_instance(string call, string code)
    {
        Build build = Build.Of($"{code} static class Caller {{ public static double Draw(Random r) => {call}; }}");
        Assert.Empty(build.Findings());
        Func<Random, double> draw = Caller(build);
        var rng = new Rng(1);
        draw(rng);
        long before = GC.GetAllocatedBytesForCurrentThread();
        double sum = 0;
        for (int i = 0; i < 5_000; i++) sum += draw(rng);

        // The call may make small arrays. An instance takes hundreds of times as much.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200 * 5_000);
        Assert.Equal(2, sum / 5_000, tolerance: 5 * Math.Sqrt(0.5 / 5_000));
    }

    [Theory]
    [InlineData("computes 'p'", $"{Density} partial class D(double root) {{ readonly double p = root * root; {Ramp} }}")]
    [InlineData("more than store", $"{Density} partial class D {{ readonly double p; public D(double power) {{ if (power < 0) throw new ArgumentException(\"negative\"); p = power; }} {Ramp} }}")]
    [InlineData("more than store", $"{Density} partial class D {{ readonly double p; public D(double power) {{ Mend(ref power); p = power; }} static void Mend(ref double v) => v = 1; {Ramp} }}")]
    [InlineData("more than store", $"file static class Guard {{ public static void Check(double v) {{ }} }} {Density} partial class D {{ readonly double p; public D(double power) {{ Guard.Check(power); p = power; }} {Ramp} }}")]
    [InlineData("base class 'B'", $"class B; {Density} partial class D(double p) : B {{ {Ramp} }}")]
    [InlineData("cannot be read", $"{Density} partial class D(double p) {{ [Kernel] double F(double x) => p * Math.BitIncrement(x); }}")]
    [InlineData("only a CDF", $"{Density} partial class D(double p) {{ [Cdf] double F(double x) => Math.Pow(x / 3, p + 1); }}")]
    [InlineData("inversion", "[Density(Min = 0, Max = 3, Method = SamplingMethod.Inversion)] partial class D(double p) { [Kernel] double F(double x) => x * (1 + (p - 1) * x); }")]
    [InlineData("functions agree", $"{Density} partial class D(double p) {{ {Ramp} [Quantile] double Q(double u) => 3 * Math.Pow(u, p / 2); }}")]
    [InlineData("copies a sequence", $"{Density} partial class D(double p) {{ [Kernel] double F(double x) => Enumerable.Repeat(p, 2).Distinct().Sum(v => v * x); }}")]
    public void A_class_that_needs_an_instance_says_why_and_is_right_all_the_same(string reason, string code)
    {
        Build build = Build.Of($"{code} static class Caller {{ public static double Draw(Random r) => D.Sample(r, 1); }}");
        Diagnostic finding = Assert.Single(build.Findings(), found => found.Id == "DG0112");
        Assert.Equal(DiagnosticSeverity.Info, finding.Severity);
        Assert.Contains(reason, finding.GetMessage(CultureInfo.InvariantCulture));
        Assert.Contains(build.Sources, source => source.Contains("It builds an instance, because") && source.Contains(reason));

        var instance = (IDistribution<double>)Activator.CreateInstance(build.Load().GetType("D")!, 1.0)!;
        Assert.Equal(instance.Sample(new Rng(1)), Caller(build)(new Rng(1)));
    }

    [Fact]
    public void It_makes_the_checks_of_the_constructor()
    {
        Build build = Build.Of($$"""
            {{Density}} partial class D { readonly double p; public D(double power) { ArgumentOutOfRangeException.ThrowIfLessThan(power, 2); p = power; } {{Ramp}} }
            static class Caller { public static double Draw(Random r) => D.Sample(r, 1); }
            """);
        Assert.Equal("power", Assert.Throws<ArgumentOutOfRangeException>(() => Caller(build)(new Rng(1))).ParamName);
    }

    [Theory]
    [InlineData($"{Density} partial class D {{ const double p = 1; {Ramp} }}")]
    [InlineData($"{Density} partial class D(double p) {{ public required int Id {{ get; init; }} {Ramp} }}")]
    [InlineData($"{Density} partial class D(double q) {{ public double p {{ get; init; }} = 2 * q; {Ramp} }}")]
    [InlineData($"{Density} partial class D {{ readonly double p; public D(double a) => p = a; public D(int a) => p = -a; {Ramp} }}")]
    [InlineData($"{Density} abstract partial class D(double p) {{ {Ramp} }}")]
    [InlineData($"{Density} partial class D(double p) {{ static int Sample(string mine) => mine.Length; {Ramp} }}")]
    [InlineData($"{Density} partial class D(double p) {{ [Kernel] double F(double x, double y) => p + x; }}")]
    public void A_class_whose_state_is_not_its_parameters_or_that_has_its_own_Sample_gets_none(string code)
    {
        Build build = Build.Of(code);
        Assert.Empty(build.Findings());
        Assert.DoesNotContain(build.Load().GetType("D")!.GetMethods(), method => method is { Name: "Sample", IsStatic: true });
    }

    [Theory]
    [InlineData("DG0003", "empty", "[Typical(2, 1)] double a", "a")]
    [InlineData("DG0003", "endless", "[Typical(0, double.PositiveInfinity)] double a", "a")]
    [InlineData("DG0003", "needs a double", "[Typical(0, 1)] double[] a", "a[0]")]
    [InlineData("DG0003", "At most two", "[Typical(1, 2)] double a, [Typical(1, 2)] double b, [Typical(1, 2)] double c", "(a + b + c)")]
    [InlineData("DG0112", "also depends on 'b'", "[Typical(1, 2)] double a, double b", "(a + b)")]
    [InlineData("DG0112", "Narrow it", "[Typical(1e20, 1e30)] double a", "a")]
    public void A_Typical_that_cannot_serve_says_why(string id, string mentions, string parameters, string factor)
    {
        Diagnostic finding = Assert.Single(Build.Of($"{Density} partial class D({parameters}) {{ [LogKernel] double F(double x) => {factor} * Math.Cos(x); }}").Compiles().Findings());
        Assert.Equal(id, finding.Id);
        Assert.StartsWith("Typical(", finding.Location.SourceTree!.GetText().ToString(finding.Location.SourceSpan));
        Assert.Contains(mentions, finding.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("a faster method", $"{Density} partial class D([Typical(1, 2)] double p) {{ {Ramp} }}")]
    [InlineData("no static Sample", $"{Density} partial class D([Typical(1, 2)] double p) {{ int Sample => 0; {Ramp} }}")]
    public void A_Typical_that_is_not_needed_says_so(string mentions, string code) =>
        Assert.Contains(mentions, Assert.Single(Build.Of(code).Findings()).GetMessage(CultureInfo.InvariantCulture));

    [Theory]
    [InlineData("closed form (exponential), where a &gt; 0.", "Min = 0", "-a * x")]
    [InlineData("From a gamma law, where b &gt; 0 and a &gt; 0.", "Min = 0", "(a - 1) * Math.Log(x) - b * x")]
    [InlineData("From a log-normal law, where b &gt; 0.", "Min = 0", "-b * Math.Pow(Math.Log(x) - a, 2)")]
    [InlineData("function of an exponential draw, where a &gt; 0.", "Min = 0, Method = SamplingMethod.Rejection", "-a * x")]
    [InlineData("From a truncated normal law.", "", "x < a ? double.NegativeInfinity : -(x - b) * (x - b)")]
    [InlineData("moved and scaled, where b &gt; 0.", "", "-Math.Abs(x - a) / b")]
    [InlineData("concave in x, where b &gt;= 0.", "", "a * x - Math.Exp(x) - b * x * x")]
    [InlineData("concave in log x, where b &gt;= 0.", "Min = 0", "a * Math.Log(x) - x - b / x")]
    [InlineData("splitting each piece that rejects.", "", "a * Math.Cos(x) - b * x * x")]
    public void The_tooltip_says_which_method_is_used_and_when(string item, string support, string logKernel)
    {
        Build build = Build.Of($"[Density({support})] partial class D(double a, double b) {{ public double B => b; [LogKernel] double F(double x) => {logKernel}; }}").Compiles();
        Assert.Contains($"{item}</item>", build.Output.GetTypeByMetadataName("D")!.GetMembers("Sample").Single(member => member.IsStatic).GetDocumentationCommentXml());
    }

    [Theory]
    [MemberData(nameof(Inputs.Names), MemberType = typeof(Inputs))]
    public void What_runs_at_every_draw_is_CSharp_9(string input)
    {
        IEnumerable<SyntaxTree> files = Build.Of($"namespace N; {Inputs.Read(input)}").Driver.GetRunResult().GeneratedTrees.Where(tree => tree.FilePath.Contains(".Draw"));
        var old = new CSharpParseOptions(LanguageVersion.CSharp9);
        var project = Build.Project().AddSyntaxTrees([.. files.Select(tree => CSharpSyntaxTree.ParseText(tree.ToString(), old))]);
        Assert.DoesNotContain(project.GetDiagnostics(), found => found.GetMessage(CultureInfo.InvariantCulture).Contains("language version"));
    }

    [Theory]
    [InlineData("[Typical(1e-9, 1e3)] double a, double b", "a")]
    [InlineData("[Typical(0, 20)] double a, double b", "a")]
    [InlineData("[Typical(0, 2)] double a, [Typical(0, 2)] double b", "(a + b)")]
    public void Typical_tables_take_at_most_200_KB(string parameters, string factor)
    {
        Build build = Build.Of($"namespace A.B; {Density} partial class D({parameters}) {{ [LogKernel] double F(double x) => {factor} * Math.Cos(x); }}");
        Assert.InRange(build.Sources.Sum(source => source.Length), 100_000, 200_000);
    }

    [Fact]
    public void Tables_of_another_layout_are_passed_over()
    {
        foreach (string input in (string[])["DrawByTypical", "DrawByScaling"])
        {
            string name = input == "DrawByTypical" ? "Wind" : "Spectrum";
            Build build = Build.Of($"{Inputs.Read(input)} static class Caller {{ public static double Draw(Random r) => {name}.Sample(r, 2); }}");
            SyntaxTree tables = build.Output.SyntaxTrees.Single(tree => tree.FilePath.Contains("DrawTables"));
            Compilation older = build.Output.ReplaceSyntaxTree(tables, Build.Parse(tables.ToString().Replace("layout: ", "layout: -")));
            using var image = new MemoryStream();
            Assert.True(older.Emit(image).Success);

            Assembly assembly = Assembly.Load(image.ToArray());
            var (draw, law, rng) = (Caller(assembly), (IDistribution<double>)Activator.CreateInstance(assembly.GetType(name)!, 2.0)!, new Rng(1));
            Assert.NotEqual(Caller(build)(new Rng(1)), draw(new Rng(1)));
            Assert.Equal(law.Mean, Enumerable.Range(0, 5_000).Average(_ => draw(rng)), tolerance: 5 * Math.Sqrt(law.Variance / 5_000));
        }
    }

    private static Func<Random, double> Caller(Build build) => Caller(build.Load());

    private static Func<Random, double> Caller(Assembly assembly) => assembly.GetType("Caller")!.GetMethod("Draw")!.CreateDelegate<Func<Random, double>>();
}
