using DensityGen.Engine;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading;

/// <summary>The library methods that the engine knows the mathematics of.</summary>
internal static class KnownFunctions
{
    public static bool IsLogSumExp(IMethodSymbol method) => method.Name == "LogSumExp" && method.ContainingType.ToDisplayString() == "DensityGen.Special";

    /// <summary>Null for a method that is not known.</summary>
    public static int? Apply(Graph graph, IMethodSymbol method, Value[] values)
    {
        if (!method.IsStatic || !method.ReturnType.IsNumber() || !values.All(value => value is Number) || EngineName(method) is not { } name) return null;
        int[] arguments = Array.ConvertAll(values, value => ((Number)value).Node);
        return (name, arguments) switch
        {
            ("ToDouble", [var x]) => x,
            ("FusedMultiplyAdd", [var a, var b, var c]) => graph.Call("Add", graph.Call("Multiply", a, b), c),
            ("Lerp", [var from, var to, var share]) => graph.Call("Add", from, graph.Call("Multiply", graph.Call("Subtract", to, from), share)),
            ("ScaleB", [var x, var power]) => graph.Call("Multiply", x, graph.Call("Exp2", power)),
            ("DegreesToRadians", [var x]) => graph.Call("Multiply", x, graph.Constant(Math.PI / 180)),
            ("RadiansToDegrees", [var x]) => graph.Call("Multiply", x, graph.Constant(180 / Math.PI)),
            _ => Functions.Call(name, Array.ConvertAll(arguments, _ => Expr.X)) is null ? null : graph.Call(name, arguments),
        };
    }

    private static string? EngineName(IMethodSymbol method)
    {
        INamedTypeSymbol type = method.ContainingType;
        string home = $"{type.ContainingNamespace}.{type.Name}";

        // A type of the user's may have a framework type's name.
        if (home != "DensityGen.Special" && type.Locations.Any(location => location.IsInSource)) return null;
        return (home, method.Name) switch
        {
            ("System.Double" or "System.Single", "ExpM1") => "Expm1",
            ("System.Double" or "System.Single", "LogP1") => "Log1p",
            ("System.Math" or "System.MathF" or "System.Double" or "System.Single" or "DensityGen.Special", var name) => name,
            ("System.Int32" or "System.Int64", "Abs" or "Min" or "Max" or "Clamp" or "Sign") or ("System.Convert", "ToDouble") => method.Name,
            ("MathNet.Numerics.SpecialFunctions", var name) => name switch
            {
                "GammaLn" or "BetaLn" or "FactorialLn" or "BinomialLn" => "Log" + name.Substring(0, name.Length - 2),
                "ExponentialMinusOne" => "Expm1",
                "Hypotenuse" => "Hypot",
                _ => name,
            },
            _ => null,
        };
    }
}
