[Density(Min = 0)]
partial class Decay
{
    public double Rate { get; set; } = 2;

    [Kernel] double Shape(double x) => Math.Exp(-Rate * x);
}
