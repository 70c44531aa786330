[Density]
partial record Location(double[] Data, double Scale)
{
    [LogKernel]
    double LogShape(double centre)
    {
        double sum = -centre * centre / 200;
        foreach (double y in Data)
        {
            double z = (y - centre) / Scale;
            sum -= Math.Log(1 + z * z);
        }
        return sum;
    }
}
