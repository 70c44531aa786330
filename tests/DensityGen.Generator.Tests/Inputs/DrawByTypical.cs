[Density(Min = -3, Max = 3)]
partial class Wind([Typical(1, 8)] double concentration)
{
    [LogKernel] double LogShape(double x) => concentration * Math.Cos(x);
}
