[Density(Min = 0, Max = 1)]
partial class Root
{
    [Kernel] static double Shape(double x) => Math.Pow(x, 1 / 2);
}
