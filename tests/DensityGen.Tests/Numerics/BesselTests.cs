using CsCheck;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using static DensityGen.Tests.Support.Terms;

namespace DensityGen.Tests.Numerics;

/// <summary>The values are mpmath's, and those of the distributions SciPy's.</summary>
public class BesselTests
{
    private static readonly double[] Orders = [0, 0.25, 1, 2.5, 40];

    [Theory]
    [InlineData("I", 0, 1e-08, 1.0)]
    [InlineData("I", 0, 3, 4.8807925858650241)]
    [InlineData("I", 0, 700, 1.5295933476718737e+302)]
    [InlineData("I", 1, 0.1, 0.050062526047092695)]
    [InlineData("I", 1, -25, -5657865129.8787014)]
    [InlineData("I", 0.5, 2, 2.046236863089055)]
    [InlineData("I", 2.7, 30, 690850929899.26157)]
    [InlineData("I", -0.3, 1.5, 1.6343877550204603)]
    [InlineData("I", -3, 4, 3.3372757784203444)]
    [InlineData("I", 100, 1, 8.4736740081380789e-189)]
    [InlineData("I", 100, 150, 4.1393227524215478e+49)]
    [InlineData("I", 1000, 900, 2.2517090734605278e+166)]
    [InlineData("K", 0, 1e-300, 690.89145941387212)]
    [InlineData("K", 0, 0.5, 0.92441907122766586)]
    [InlineData("K", 0, 2, 0.11389387274953344)]
    [InlineData("K", 0, 700, 4.6697764316853769e-306)]
    [InlineData("K", 1, 1e-05, 99999.999939355707)]
    [InlineData("K", 1, 10, 1.8648773453825585e-5)]
    [InlineData("K", 0.3, 1, 0.43507602420880202)]
    [InlineData("K", -2.5, 3, 0.084060631974117383)]
    [InlineData("K", 50, 0.1, 3.4241477644707408e+127)]
    [InlineData("K", 50, 60, 5.0389298085176514e-19)]
    [InlineData("K", 1000, 900, 1.6505109708029708e-170)]
    [InlineData("J", 0, 1e-05, 0.999999999975)]
    [InlineData("J", 0, 2, 0.22389077914123567)]
    [InlineData("J", 0, -11, -0.17119030040719609)]
    [InlineData("J", 0, 24.9, 0.08324596835301549)]
    [InlineData("J", 0, 25.1, 0.10827567149994945)]
    [InlineData("J", 0, 1000000.0, 0.00033104301373987374)]
    [InlineData("J", 1, 1e-200, 4.9999999999999999e-201)]
    [InlineData("J", 1, 3, 0.33905895852593646)]
    [InlineData("J", 1, -19.5, 0.020877070148097522)]
    [InlineData("J", 1, 300, -0.03188743137749995)]
    [InlineData("J", 1, 1000000000000.0, -7.9138026838504409e-7)]
    public void The_functions_have_twelve_digits(string kind, double order, double x, double expected) => Fit.Relative(
        expected, kind switch { "I" => Special.BesselI(order, x), "K" => Special.BesselK(order, x), _ => order == 0 ? Special.BesselJ0(x) : Special.BesselJ1(x) }, 2e-12);

    [Fact]
    public void The_ends_of_their_domains_have_their_limits()
    {
        const double Infinity = double.PositiveInfinity;
        Assert.Equal([1, 0, Infinity, Infinity], [Special.BesselI(0, 0), Special.BesselI(2, 0), Special.BesselI(1, Infinity), Special.BesselI(0, 800)]);
        Assert.Equal([Infinity, Infinity, 0], [Special.BesselK(0, 0), Special.BesselK(2, 0), Special.BesselK(1, Infinity)]);
        Assert.Equal([1, 0, 0, 0], [Special.BesselJ0(0), Special.BesselJ1(0), Special.BesselJ0(Infinity), Special.BesselJ1(Infinity)]);
        Assert.All([Special.BesselI(0.5, -1), Special.BesselK(0, -1), Special.BesselI(double.NaN, 1), Special.BesselJ0(double.NaN)], value => Assert.Equal(double.NaN, value));
    }

    [Theory]
    [InlineData("LogReducedI", 0, 0.001, -0.00099975000001562502, -0.99950000006249999)]
    [InlineData("LogReducedI", 0, 7.5, -1.9084112919247252, -0.069275265650872913)]
    [InlineData("LogReducedI", 0, 1000000000.0, -11.280571451552878, -5.00000000125e-10)]
    [InlineData("LogReducedI", 0.5, 40, -4.3820266346738816, -0.025)]
    [InlineData("LogReducedI", 12.25, 3, -2.8311857346156165, -0.88811223016691967)]
    [InlineData("LogReducedI", 300, 2000, -684.60372104958919, -0.13905710487959892)]
    [InlineData("LogReducedK", 0, 1e-100, 5.4397059887057088, -4.3407593154084618e+97)]
    [InlineData("LogReducedK", 0, 1.9, -2.049137547057892, -1.2391551054193315)]
    [InlineData("LogReducedK", 0.25, 1e-06, 0.76720570444546922, -478.44618064887731)]
    [InlineData("LogReducedK", 1, 35, -32.985969699520134, -0.98601197466797571)]
    [InlineData("LogReducedK", 7.5, 2, 11.888035339842125, -0.14980982654175715)]
    [InlineData("LogReducedK", 300, 10000.0, -7236.7778420232439, -0.97049985259342185)]
    [InlineData("ReducedJ", 0, 2.404825557695773, -6.1087652597367304e-17, -0.51914749728946676)]
    [InlineData("ReducedJ", 0, 18, -0.013355805721984111, 0.18799488548806959)]
    [InlineData("ReducedJ", 0, 10000.0, -0.0070961603533888015, -0.0036474507555295803)]
    [InlineData("ReducedJ", 1, 0.01, 0.99998750005208322, -0.0024999791667317708)]
    [InlineData("ReducedJ", 1, 7, -0.0013379495663845236, 0.086119205738840034)]
    [InlineData("ReducedJ", 1, 26, 0.0011573638913012162, 0.011910919356239993)]
    public void Intervals_hold_the_value_and_the_slope_closely(string name, double order, double x, double value, double slope)
    {
        Op op = Enum.Parse<Op>(name);
        Interval values = BesselRules.Value(op, x, order), slopes = BesselRules.Derivative(op, x, order);
        Assert.InRange(value, values.Lo, values.Hi);
        Assert.InRange(slope, slopes.Lo, slopes.Hi);
        Assert.InRange(values.Width, 0, 1e-12 * (1 + Math.Abs(value)));
        Assert.InRange(slopes.Width, 0, 1e-9 * (1 + Math.Abs(slope)));
    }

    [Theory]
    [InlineData("LogReducedI")]
    [InlineData("LogReducedK")]
    [InlineData("ReducedJ")]
    public void Over_a_stretch_they_hold_every_value_and_the_mean_slope(string name) => Properties.Seeded(
        Gen.Select(Gen.Double[-8, 8], Gen.Double[-6, 2], Gen.Double[0, 1], Gen.Int[0, 4].Select(i => Orders[i])), 2_000, drawn =>
        {
            Op op = Enum.Parse<Op>(name);
            var (logStart, logWidth, share, anyOrder) = drawn;
            double order = op == Op.ReducedJ ? Math.Min(1, Math.Floor(anyOrder)) : anyOrder, start = Math.Exp(logStart);
            var stretch = new Interval(start, start * (1 + Math.Exp(logWidth)));
            Interval values = BesselRules.Value(op, stretch, order), slopes = BesselRules.Derivative(op, stretch, order);
            Assert.InRange(Primitives.At(op, double.Lerp(stretch.Lo, stretch.Hi, share), order), values.Lo, values.Hi);
            Interval rise = BesselRules.Value(op, stretch.Hi, order) - BesselRules.Value(op, stretch.Lo, order), allowed = slopes * stretch.Width;
            Assert.True(rise.Lo <= allowed.Hi && rise.Hi >= allowed.Lo, $"{name}({order}) rises by {rise} on {stretch}, outside {allowed}.");
        });

    [Fact]
    public void A_Rice_kernel_is_proven_where_it_overflows_as_written()
    {
        ContinuousDistribution rice = Kernel(X * Exp(-(X * X + 1e6) / 2) * Call("BesselI", 0, 1000 * X), 0);
        Assert.True(rice.Info.IsProven);
        Assert.Equal(0.15853423829257948, rice.Cdf(999), 1e-9);
        Fit.Share(rice.Sample(new Rng(1), Fit.Draws), x => x < 999, 0.15853423829257948);
    }

    [Fact]
    public void The_product_of_two_normals_has_its_pole()
    {
        ContinuousDistribution product = Kernel(Call("BesselK", 0, Abs(X)));
        Assert.True(product.Info.IsProven);
        Assert.Equal(Math.Log(Math.PI), product.Info.LogNormalizer, 1e-9);
        Assert.Equal(0.89550316849767384, product.Cdf(1), 1e-9);
        Fit.Mean(product.Sample(new Rng(1), Fit.Draws), x => x * x, 1);
    }

    [Fact]
    public void The_Airy_pattern_has_its_limit_at_the_centre() =>
        Assert.Equal(Math.Log(1.6974024099877022), Kernel(Pow(2 * Call("BesselJ1", X) / X, 2), 0, 50).Info.LogNormalizer, 1e-9);

    [Fact]
    public void The_order_may_be_the_variable() =>
        Assert.Equal(0.30144983249072066, Masses(Pow(0.6, X / 2) * Call("BesselI", Abs(X), 2 * Math.Sqrt(3000.0 * 5000))).Cdf(-2047), 1e-9);
}
