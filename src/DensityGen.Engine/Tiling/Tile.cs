using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tiling;

/// <summary>A box, and a top that is proven to lie over the log kernel on it.</summary>
/// <param name="sides">One for each coordinate.</param>
/// <param name="profiles">The shape of the top along each.</param>
/// <param name="peak">Its height at their edges.</param>
internal sealed class Tile(Side[] sides, Profile[] profiles, double peak)
{
    public Side[] Sides => sides;

    public Profile[] Profiles => profiles;

    public double Peak => peak;

    /// <summary>Of the volume under the top.</summary>
    public double LogMass { get; } = peak + LogSpan(profiles);

    public bool HasSlope => Array.Exists(profiles, profile => profile.Depth > 0);

    public bool HasPower => Array.Exists(profiles, profile => profile.IsPower);

    /// <summary>Of the mass under the top, in t.</summary>
    public double[] Centre => Array.ConvertAll(profiles, profile => profile.Mean);

    /// <summary>The least that the log kernel can be.</summary>
    public double Floor { get; set; }

    /// <summary>Whether a look-up takes several values on it.</summary>
    public bool HasOpenLookUp { get; set; }

    /// <summary>A rough estimate, from a few points. It steers the cuts.</summary>
    public double Acceptance { get; set; }

    /// <summary>The least by which the top lay over the log kernel at those points.</summary>
    public double Excess { get; set; } = double.PositiveInfinity;

    /// <summary>The part of <see cref="LogMass"/> at the ends of the doubles, or where the tape overflows.</summary>
    public double LogDoubtfulMass { get; set; }

    /// <summary>The coordinate to cut where nothing speaks for another.</summary>
    public int Turn { get; set; }

    public double LogAcceptedMass => Acceptance > 0 ? LogMass + Elementary.Log(Acceptance) : double.NegativeInfinity;

    private static double LogSpan(Profile[] profiles)
    {
        double sum = 0;
        foreach (Profile profile in profiles) sum += profile.LogSpan;
        return sum;
    }
}
