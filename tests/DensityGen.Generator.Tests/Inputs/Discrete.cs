[Density(Min = 0)]
partial class Poisson(double mean)
{
    [LogKernel] double LogMass(int k) => k * Math.Log(mean) - Special.LogFactorial(k);
}
