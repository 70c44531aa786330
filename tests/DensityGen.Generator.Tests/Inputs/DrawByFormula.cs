[Density(Min = 0, Max = 1)]
partial class Screened(double screening)
{
    [Kernel] double Shape(double x) => 1 / Math.Pow(x + screening, 2);
}
