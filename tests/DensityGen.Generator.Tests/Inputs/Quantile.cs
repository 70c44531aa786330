[Density(Min = 0)]
partial class Decay(double rate)
{
    [Quantile] double Inverse(double u) => -Math.Log(1 - u) / rate;
}
