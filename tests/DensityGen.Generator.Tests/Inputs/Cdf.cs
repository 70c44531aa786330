[Density]
partial class Logistic
{
    [Cdf] static double Cdf(double x) => 1 / (1 + Math.Exp(-x));
}
