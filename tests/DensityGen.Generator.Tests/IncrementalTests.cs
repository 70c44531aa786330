extern alias generator;

using generator::DensityGen.Generator.Planning;
using generator::DensityGen.Generator.Reading.Classes;
using ProblemSpec = generator::DensityGen.Generator.Model.ProblemSpec;

namespace DensityGen.Generator.Tests;

public class IncrementalTests
{
    private const string Model = Build.Usings + "[Density] partial class D { [Kernel] static double F(double x) => Helper.Bell(x / Helper.Width); }";
    private const string Helper = "static class Helper { public const double Width = 2; public static double Bell(double z) => System.Math.Exp(-z * z); }";

    [Theory]
    [InlineData(2, "class Other { int Next() => 2; }")]
    [InlineData(2, "class Other { int Renamed() => 1; }")]
    [InlineData(1, "// A comment.\n" + Helper)]
    [InlineData(0, "\n\n" + Model + " class Added;")]
    public void An_edit_elsewhere_plans_and_emits_nothing_again(int file, string text)
    {
        GeneratorRunResult run = Start().Edit(file, text).Driver.GetRunResult().Results.Single();
        Assert.Equal(IncrementalStepRunReason.Cached, Reason(run.TrackedSteps["Plan"]));
        Assert.Equal(IncrementalStepRunReason.Cached, Reason(run.TrackedOutputSteps.Single().Value));
    }

    [Theory]
    [InlineData("-z * z", "-z * z / 4")]
    [InlineData("Width = 2", "Width = 4")]
    public void An_edit_to_a_helper_in_another_file_plans_again(string before, string after)
    {
        Build edited = Start().Edit(1, Helper.Replace(before, after, StringComparison.Ordinal));
        Assert.Equal(IncrementalStepRunReason.Modified, Reason(edited.Driver.GetRunResult().Results.Single().TrackedSteps["Plan"]));
        Assert.Equal(8, edited.Densities().Single().Variance, tolerance: 1e-9);
    }

    [Fact]
    public void What_the_analyzer_reads_finds_the_plan_that_the_generator_made()
    {
        Build build = Start();
        object planned = build.Driver.GetRunResult().Results.Single().TrackedSteps["Plan"].Single().Outputs.Single().Value;
        Assert.Same(((System.Runtime.CompilerServices.ITuple)planned)[1], PlanCache.Get(Read(build.Output), CancellationToken.None));
    }

    [Theory]
    [InlineData("[Density]", "double x", "Math.Exp(-x * x / 3.25)")]
    [InlineData("[Density]", "int x", "Math.Exp(-1.0 * x * x / 3.25)")]
    [InlineData("[Density]", "[Bounds(0, 1)] double x, [Bounds(0, 1)] double y", "x + y / 3.25")]
    public void The_engine_stops_when_cancelled_and_leaves_no_plan_behind(string attribute, string parameters, string kernel)
    {
        ProblemSpec spec = Read(Build.Project($"{Build.Usings}{attribute} partial class D {{ [Kernel] static double F({parameters}) => {kernel}; }}"));
        var stop = Assert.Throws<OperationCanceledException>(() => PlanCache.Get(spec, new CancellationToken(canceled: true)));
        Assert.Contains("DensityGen.Engine", stop.StackTrace);
        Assert.Null(PlanCache.Get(spec, CancellationToken.None).Refusal);
    }

    private static Build Start() => new(Model, Helper, "class Other { int Next() => 1; }");

    private static ProblemSpec Read(Compilation project) => DensityReader.Read(new(project, null, CancellationToken.None), project.GetTypeByMetadataName("D")!).Spec!.Problem;

    private static IncrementalStepRunReason Reason(IEnumerable<IncrementalGeneratorRunStep> steps) => steps.Single().Outputs.Single().Reason;
}
