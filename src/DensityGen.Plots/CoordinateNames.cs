using System.Reflection;
using System.Runtime.CompilerServices;

namespace DensityGen.Plots;

/// <summary>The names of a pair's elements, which C# records on the method that returns it.</summary>
internal static class CoordinateNames
{
    private const BindingFlags OwnMethods = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static (string X, string Y) Of(object sampler)
    {
        IList<string?>? names = Methods(sampler)
            .Select(method => method.ReturnParameter.GetCustomAttribute<TupleElementNamesAttribute>()?.TransformNames)
            .FirstOrDefault(found => found is [_, _]);
        return (names?[0] ?? "first coordinate", names?[1] ?? "second coordinate");
    }

    private static IEnumerable<MethodInfo> Methods(object origin) => origin switch
    {
        IHasNames composed => Methods(composed.Origin),
        Delegate function => [function.Method],

        // A generated Sample is explicit where the class has its own.
        _ => origin.GetType().GetMethods(OwnMethods).Where(method => method.Name.Split('.')[^1] == "Sample"),
    };
}
