namespace DensityGen.Tests.Joint;

/// <summary>
/// These have no closed form. But by parts, E[∂ᵢ log k] = 0 and E[(xⱼ - c) ∂ᵢ log k] = -δᵢⱼ for any density k that falls to
/// 0 (Stein's identity), and the derivatives come from the method as C# runs it.
/// </summary>
public class PosteriorTests
{
    private const int Draws = 20_000;

    private static readonly double[][] Rows = Data.Rows(60);

    private static readonly Dictionary<string, Func<object>> Posteriors = new()
    {
        ["logistic"] = () => new LogisticRegression(Rows, Data.Outcomes(Rows)),
        ["by probabilities"] = () => new ByProbabilities(Rows, Data.Outcomes(Rows)),
        ["probit"] = () => new Probit(Rows, Data.Outcomes(Rows)),
        ["complementary log-log"] = () => new LogLogRegression(Rows, Data.Outcomes(Rows)),
        ["Poisson"] = () => new PoissonRegression(Rows, Data.Counts(Rows)),
        ["linear"] = () => new LinearRegression(Rows, Data.Heights(Rows)),
        ["Huber"] = () => new HuberRegression(Rows, Data.Heights(Rows)),
        ["Cauchy errors"] = () => new RobustLocation(Data.Heights(Rows)[..12]),
        ["schools"] = () => new Schools([2.8, 0.8, -3, 0.7, -1, 4], [1.5, 1, 1.6, 1.1, 0.9, 1.1]),
        ["Rosenbrock"] = () => new Rosenbrock(20),
    };

    public static TheoryData<string> Names => [.. Posteriors.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Draws_satisfy_the_identity(string name)
    {
        object posterior = Posteriors[name]();
        RequireIdentity(posterior, Points.Of(posterior, Draws));
        Assert.True(Points.InfoOf(posterior) is { IsProven: true, AcceptanceRate: > 0.25 });
    }

    [Fact]
    public void Draws_that_spread_a_little_too_far_do_not()
    {
        object posterior = Posteriors["Poisson"]();
        double[][] draws = Points.Of(posterior, Draws);
        double mean = draws.Average(draw => draw[0]);
        foreach (double[] draw in draws) draw[0] += 0.04 * (draw[0] - mean);
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => RequireIdentity(posterior, draws));
    }

    private static void RequireIdentity(object posterior, double[][] draws)
    {
        var method = posterior.GetType().GetMethod("Shape")!;
        double[] means = [.. draws[0].Select((_, axis) => draws.Average(draw => draw[axis]))];
        for (int i = 0; i < means.Length; i++)
        {
            double step = 1e-7 * draws.Average(draw => Math.Abs(draw[i] - means[i]));
            (double[] Draw, double Slope)[] scored = Array.ConvertAll(draws, draw => (draw, (LogKernel(draw, step) - LogKernel(draw, -step)) / (2 * step)));
            Fit.Mean(scored, point => point.Slope, 0);
            for (int j = 0; j < means.Length; j++) Fit.Mean(scored, point => (point.Draw[j] - means[j]) * point.Slope, i == j ? -1 : 0);

            double LogKernel(double[] draw, double move) => (double)method.Invoke(posterior, [.. draw.Select((x, axis) => (object)(axis == i ? x + move : x))])!;
        }
    }
}
