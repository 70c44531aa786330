[Density]
partial class LogRate(int count, double low)
{
    [LogKernel] double LogShape(double x) => x < low ? double.NegativeInfinity : count * x - Math.Exp(x) - x * x / 2;
}
