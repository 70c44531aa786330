[Density(Min = 0, Method = SamplingMethod.Inversion)]
partial class Planck
{
    [Kernel] static double Shape(double x) => x * x * x / (Math.Exp(x) - 1);
}
