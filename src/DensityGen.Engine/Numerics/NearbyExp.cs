using System.Runtime.CompilerServices;

namespace DensityGen.Engine.Numerics;

/// <summary>
/// Upper bounds on exp(x) for a slowly moving x: a short series about the last argument that was worked out in full.
/// </summary>
internal struct NearbyExp
{
    // Guards: within this reach the series falls short by under 6e-8, which the margin makes up.
    private const double Reach = 0.09, Margin = 1 + 1e-7;

    private double origin, atOrigin;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Above(double x)
    {
        double d = x - origin, z = d * d;
        if (Math.Abs(d) < Reach && atOrigin > 0)
        {
            return atOrigin * (1 + d + z * (1.0 / 2 + d * (1.0 / 6) + z * (1.0 / 24)));
        }
        (origin, atOrigin) = (x, Elementary.Exp(x) * Margin);
        return atOrigin;
    }
}
