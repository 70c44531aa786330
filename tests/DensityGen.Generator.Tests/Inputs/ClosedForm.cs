[Density(Min = 1)]
partial class Pareto
{
    [Kernel] static double Shape(double x) => 1 / (x * x * x);
}
