namespace DensityGen.Tests.Support;

/// <summary>A generator that gives only its least value, or only its greatest.</summary>
internal sealed class Stuck(bool isHigh) : Random
{
    public override int Next() => isHigh ? int.MaxValue : 0;

    public override long NextInt64() => isHigh ? long.MaxValue : 0;
}
