using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Numerics;

/// <summary>Shows a number that is given by its logarithm, and so may lie outside the range of a double.</summary>
internal static class ShowLog
{
    public static string Number(double logarithm) => Math.Abs(logarithm) < Elementary.LogOfRange
        ? Show.Number(Elementary.Exp(logarithm))
        : $"exp({Show.Number(logarithm, digits: 9)})";
}
