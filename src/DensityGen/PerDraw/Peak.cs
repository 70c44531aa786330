using DensityGen.CompilerServices;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>Roughly where a concave log kernel is highest. A poor guess costs attempts, and never exactness.</summary>
/// <param name="X">A point inside the support.</param>
/// <param name="Height">The log kernel there.</param>
/// <param name="Spread">The distance over which it falls by about a half.</param>
internal readonly record struct Peak(double X, double Height, double Spread)
{
    // Tunes: enough steps to reach any scale and then bisect it.
    private const int MostSteps = 200;

    // Tunes: the search ends when no more than about this is left to climb.
    private const double LeftToClimb = 0.25;

    // Tunes: toward an open end a step is at most this long, and that limit then grows by the second factor.
    private const double FirstReach = 2, ReachGrowth = 4;

    // Tunes: Newton's steps are trusted while each is below this share of the one before.
    private const double Shrinking = 0.8;

    // Tunes: a step that would pass an end of the support goes all but this share of the way.
    private const double KeptFromEnd = 0.125;

    /// <summary>Newton's method inside a bracket. False if the kernel has no slope somewhere, or no peak.</summary>
    public static bool TryFind<T>(ref Evaluator<T> kernel, Interval support, out Peak peak) where T : struct, IFormula
    {
        peak = default;
        double below = support.Lo, above = support.Hi;
        double x = Start(support), reach = FirstReach, lastNewton = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            Jet here = kernel.WithDerivatives(x);
            if (double.IsNaN(here.Slope)) return false;
            bool rises = here.Slope > 0;
            if (rises) below = x;
            else above = x;

            double steepness = Math.Abs(here.Slope), bend = Math.Abs(here.Curvature);
            double room = above - below, newton = steepness / bend;
            if (steepness * newton < 2 * LeftToClimb || steepness * room < LeftToClimb || steepness == 0)
            {
                double spread = 1 / (Math.Sqrt(bend) + (newton < room ? 0 : steepness));
                double last = newton < room / 2 ? newton : 0;
                if (!(double.IsFinite(spread) && spread > 0)) spread = 1;
                peak = new(x + (rises ? last : -last), here.Value + steepness * last / 2, spread);
                return double.IsFinite(here.Value);
            }

            double move;
            if (room == double.PositiveInfinity)
            {
                // Steps that do not shrink are on a slope that Newton's method only creeps along.
                bool creeps = newton > lastNewton * Shrinking;
                move = newton < reach && !creeps ? newton : reach;
                if (move == reach) reach *= ReachGrowth;
            }
            else
            {
                bool facesEnd = rises ? above == support.Hi : below == support.Lo;
                bool converges = newton < room && newton < lastNewton * Shrinking;
                move = converges ? newton : facesEnd && !(newton < room) ? room * (1 - KeptFromEnd) : room / 2;
            }
            lastNewton = newton;
            x += rises ? move : -move;
            if (!(below < x && x < above)) return false;
        }
        return false;
    }

    private static double Start(Interval support)
    {
        if (support.Surrounds(0)) return 0;
        double nearer = Math.Min(Math.Abs(support.Lo), Math.Abs(support.Hi));
        double inward = Math.Min(support.Width / 2, Math.Max(1, KeptFromEnd * nearer));
        return support.Lo >= 0 ? support.Lo + inward : support.Hi - inward;
    }
}
