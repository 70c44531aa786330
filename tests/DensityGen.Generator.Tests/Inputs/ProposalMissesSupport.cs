[Density]
[Proposal<Exponential>(1)]
partial class Bell
{
    [Kernel] static double Shape(double x) => Math.Exp(-x * x / 2);
}
