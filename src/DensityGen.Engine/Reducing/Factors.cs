using DensityGen.Engine.Expressions;

namespace DensityGen.Engine.Reducing;

/// <summary>Takes a product apart.</summary>
internal static class Factors
{
    /// <summary>The place of the factor that depends on a coordinate; null if several do.</summary>
    public static int? Only(Expr product, int axis)
    {
        int first = Array.FindIndex(product.Args, factor => factor.Uses(axis));
        return first == Array.FindLastIndex(product.Args, factor => factor.Uses(axis)) ? first : null;
    }

    public static Expr Without(Expr product, int place, int secondPlace = -1)
    {
        var rest = new ProductBuilder();
        for (int i = 0; i < product.Args.Length; i++)
        {
            if (i != place && i != secondPlace) rest.Multiply(product.Args[i], product.Weights[i]);
        }
        return rest.Build();
    }
}
