using System.Reflection;
using DensityGen.Tests.Declaring;

namespace DensityGen.Tests.Tables;

public class LookUpTests
{
    public static TheoryData<string> Names => [.. typeof(LookUpKernels).GetNestedTypes(BindingFlags.NonPublic).Where(type => type.IsAssignableTo(typeof(ReadKernels.IWritten))).Select(type => type.Name)];

    [Theory, MemberData(nameof(Names))]
    public void It_is_proven_and_is_what_the_method_computes(string name)
    {
        var d = (ReadKernels.IWritten)Activator.CreateInstance(typeof(LookUpKernels).GetNestedType(name, BindingFlags.NonPublic)!)!;
        Assert.True(d.Info.IsProven);
        double mass = Math.Exp(d.Info.LogNormalizer);
        Assert.All(Enumerable.Range(0, 3_000), i => Fit.Relative(d.Shape((i + 0.4142) / 1_000) / mass, d.Pdf((i + 0.4142) / 1_000), 1e-9));

        const int Bins = 60;
        double[] masses = [.. Enumerable.Range(0, Bins).Select(i => PeerQuadrature.Integrate(d.Shape, 3.0 * i / Bins, 3.0 * (i + 1) / Bins).Value / mass)];
        Assert.All(Enumerable.Range(1, Bins), i => Assert.Equal(masses.Take(i).Sum(), d.Cdf(3.0 * i / Bins), 1e-8));
        Fit.Discrete([.. d.Sample(new Rng(1), 200_000).Select(x => (int)(x / 3 * Bins))], bin => masses[bin]);
    }
}
