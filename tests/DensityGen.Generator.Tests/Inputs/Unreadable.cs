[Density(Min = 0, Max = 1)]
partial class Opaque(Func<double, double> weight)
{
    [Kernel] double Shape(double x) => x * weight(x);
}
