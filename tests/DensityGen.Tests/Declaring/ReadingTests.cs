namespace DensityGen.Tests.Declaring;

public partial class ReadingTests
{
    public static TheoryData<string> Names => [.. typeof(ReadKernels).GetNestedTypes(System.Reflection.BindingFlags.NonPublic).Where(type => char.IsLetter(type.Name[0]) && type.IsClass).Select(type => type.Name)];

    [Theory, MemberData(nameof(Names))]
    public void What_is_read_is_proven_and_is_what_the_method_computes(string name)
    {
        var d = (ReadKernels.IWritten)Activator.CreateInstance(typeof(ReadKernels).GetNestedType(name, System.Reflection.BindingFlags.NonPublic)!)!;
        Assert.True(d.Info.IsProven);
        double mass = Enumerable.Range(0, 12).Sum(i => MathNet.Numerics.Integrate.GaussLegendre(d.Shape, i / 4.0, (i + 1) / 4.0, 64));
        Assert.All(Enumerable.Range(0, 300), i => Fit.Relative(d.Shape(0.005 + i / 100.0) / mass, d.Pdf(0.005 + i / 100.0), 1e-10));
    }

    [Fact]
    public void Each_instance_has_its_own_parameters()
    {
        Fit.Continuous(new Posterior(7, 13), p => Peer.Beta.CDF(8, 14, p));
        Fit.Continuous(new Posterior(0, 5_000), p => 1 - Math.Pow(1 - p, 5_001));
    }

    [Fact]
    public void A_likelihood_over_many_points_is_proven()
    {
        double[] data = [.. Peer.Normal.Samples(new Random(1), 40, 1).Take(20_000)];
        var d = new Location(data);
        Fit.Continuous(d, new Peer.Normal(data.Average(), 1 / Math.Sqrt(data.Length)).CumulativeDistribution);
        Assert.True(d.Info.IsProven);
    }

    [Fact]
    public void Bad_parameters_throw_the_id_at_every_use()
    {
        var d = new Posterior(-2, 3);
        Assert.Equal("DG0107", Terms.Refusal(d).Id);
        Assert.Equal("DG0107", Assert.Throws<DensityException>(() => d.Mean).Id);
        Assert.Equal("DG0106", Terms.Refusal(new Location([1, double.NaN])).Id);
    }

    [Fact]
    public void Threads_that_race_to_the_first_draw_get_the_same_values()
    {
        var d = new Posterior(3, 4);
        double[][] runs = [.. Enumerable.Range(0, 8).AsParallel().WithDegreeOfParallelism(8).Select(_ => d.Sample(new Rng(1), 1_000))];
        Assert.All(runs, run => Assert.Equal(new Posterior(3, 4).Sample(new Rng(1), 1_000), run));
    }

    [Fact]
    public void A_record_is_unchanged_by_its_tables()
    {
        Posterior used = new(1, 1), fresh = new(1, 1);
        used.Sample(new Rng(1));
        Assert.Equal((fresh, fresh.GetHashCode()), (used, used.GetHashCode()));
        Assert.Equal("Posterior { Hits = 1, Misses = 1 }", used.ToString());
        Fit.Relative(0.8, (used with { Hits = 7 }).Mean, 1e-9);
    }

    [Density(Min = 0, Max = 1)]
    private sealed partial record Posterior(int Hits, int Misses)
    {
        [LogKernel] private double LogShape(double p) => Hits * Math.Log(p) + Misses * Math.Log(1 - p);
    }

    [Density]
    private sealed partial class Location(double[] data)
    {
        [LogKernel] private double LogShape(double centre) => -data.Sum(y => (y - centre) * (y - centre)) / 2;
    }
}
