[Density]
partial class Disk
{
    [Kernel] static double Shape([Bounds(-1, 1)] double x, [Bounds(-1, 1)] double y) => x * x + y * y <= 1 ? Math.Exp(-(x * x + y * y) / 2) : 0;
}
