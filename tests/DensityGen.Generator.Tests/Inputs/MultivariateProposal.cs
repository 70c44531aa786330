[Density]
[Proposal<Cauchy>(0, 1)]
partial class Cloud
{
    [LogKernel] static double LogShape(double x, double y, double z) => -(x * x + y * y + z * z) / 2;
}
