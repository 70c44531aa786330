[Density]
[Proposal<Cauchy>(0, 1)]
partial class Bell
{
    [Kernel] static double Shape(double x) => Math.Exp(-x * x / 2);
}
