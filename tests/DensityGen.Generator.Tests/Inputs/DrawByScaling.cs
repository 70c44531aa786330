[Density(Min = 0)]
partial record Spectrum(double Temperature)
{
    [Kernel] double Shape(double x) => x * x * x / (Math.Exp(x / Temperature) - 1);
}
