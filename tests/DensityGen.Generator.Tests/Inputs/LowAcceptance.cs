[Density]
[Proposal<Cauchy>(0, 200)]
partial class Bell
{
    [Kernel] static double Shape(double x) => Math.Exp(-x * x / 2);
}
