[Density(Min = 0)]
[Proposal<Cauchy>(0, 1)]
partial class HalfBell
{
    [Kernel] static double Shape(double x) => Math.Exp(-x * x / 2);
}
