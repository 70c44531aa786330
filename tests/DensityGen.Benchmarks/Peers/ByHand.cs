namespace DensityGen.Benchmarks;

/// <summary>What a careful user would write by hand. None checks its arguments.</summary>
internal static class ByHand
{
    public static double Decay(Rng rng, double rate) => -Math.Log(1 - rng.NextDouble()) / rate;

    public static double Screened(Rng rng, double screening)
    {
        double u = rng.NextDouble();
        return screening * u / (screening + 1 - u);
    }

    public static void Disk(Rng rng, (double X, double Y)[] points)
    {
        for (int count = 0; count < points.Length;)
        {
            double x = 2 * rng.NextDouble() - 1, y = 2 * rng.NextDouble() - 1, square = x * x + y * y;
            if (square <= 1 && rng.NextDouble() <= Math.Exp(-square / 2)) points[count++] = (x, y);
        }
    }

    /// <summary>Best and Fisher (1979): rejection from a wrapped Cauchy, with their squeeze.</summary>
    public static double VonMises(Rng rng, double concentration)
    {
        double tau = 1 + Math.Sqrt(1 + 4 * concentration * concentration);
        double rho = (tau - Math.Sqrt(2 * tau)) / (2 * concentration);
        double r = (1 + rho * rho) / (2 * rho);
        while (true)
        {
            double turn = 2 * rng.NextDouble() - 1, z = Math.Cos(Math.PI * turn);
            double cosine = (1 + r * z) / (r + z), c = concentration * (r - cosine), u = rng.NextDouble();
            if (c * (2 - c) > u || Math.Log(c / u) + 1 >= c) return Math.CopySign(Math.Acos(cosine), turn);
        }
    }

    /// <summary>Robert (1995): the best exponential beyond the mean, and else normal draws until one is past the bound.</summary>
    public static double NormalTail(Rng rng, double distance)
    {
        while (distance < 0)
        {
            double z = Normal.Sample(rng, 0, 1);
            if (z >= distance) return z;
        }
        double rate = (distance + Math.Sqrt(distance * distance + 4)) / 2;
        while (true)
        {
            double z = distance - Math.Log(1 - rng.NextDouble()) / rate;
            if (rng.NextDouble() <= Math.Exp(-(z - rate) * (z - rate) / 2)) return z;
        }
    }

    /// <summary>Newton's method from a good start, then a flat top between two tangents.</summary>
    public static double LogRate(Rng rng, double count)
    {
        double mode = Math.Log(count + 0.5), power, step;
        do
        {
            power = Math.Exp(mode);
            step = (count - power - mode) / (power + 1);
            mode += step;
        }
        while (Math.Abs(step) > 1e-6);

        double top = count * mode - power * (1 + step) - mode * mode / 2, reach = Math.Sqrt(2 / (power + 1));
        var (left, rise) = Tangent(mode - reach);
        var (right, fall) = Tangent(mode + reach);
        double leftMass = 1 / rise, flatMass = right - left, total = leftMass + flatMass - 1 / fall;
        while (true)
        {
            double u = total * rng.NextDouble() - leftMass;
            double drop = u >= 0 && u < flatMass ? 0 : Math.Log(1 - rng.NextDouble());
            double x = u < 0 ? left + drop / rise : u < flatMass ? left + u : right + drop / fall;
            if (Math.Log(1 - rng.NextDouble()) + drop + top <= count * x - Math.Exp(x) - x * x / 2) return x;
        }

        (double MeetsTop, double Slope) Tangent(double x)
        {
            double exp = Math.Exp(x), slope = count - exp - x;
            return (x + (top - (count * x - exp - x * x / 2)) / slope, slope);
        }
    }
}
