using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Values;

/// <summary>The library methods that the engine knows the mathematics of.</summary>
internal sealed class KnownFunctions(Graph graph, Arithmetic numbers, Hoister hoister, Cursor cursor)
{
    private const string Special = "DensityGen.Special";

    public static bool IsLogSumExp(IMethodSymbol method) => method.Name == "LogSumExp" && Home(method) == Special;

    /// <summary>Null for a method that is not known, and for one that is better left to C#.</summary>
    public Number? Apply(IMethodSymbol method, Value[] values, IOperation source)
    {
        if (!method.IsStatic || !method.ReturnType.IsNumber() || !values.All(value => value is Number) || EngineName(method) is not { } name) return null;
        Number[] arguments = Array.ConvertAll(values, value => (Number)value);
        if (arguments.All(hoister.CanHoist) && arguments.Any(argument => argument.Code is not null || argument.Type.SpecialType == SpecialType.System_Decimal)) return null;
        ITypeSymbol type = method.ReturnType;
        Shape shape = arguments.Select(argument => argument.Shape).DefaultIfEmpty().Max();
        switch (name, arguments)
        {
            case ("ToDouble", [var x]): return x with { Type = type, Literal = null, Code = null };
            case ("Round", [{ Shape: not Shape.Sloped } x]): return new(numbers.Round(Rounded.Round, x.Exact), type);
            case ("Sign", [var x]): return numbers.Whole(graph.Call(name, x.Exact));
            case ("Floor" or "Ceiling" or "Truncate" or "Round", [var x]): return new(graph.Call(name, x.Exact), type);
            case ("CopySign", [var size, var sign]): return numbers.Keep(name, size.Shape, type, size, new(sign.Exact, sign.Type));
            case ("Abs", [_]) or ("Min" or "Max", [_, _]) or ("Clamp", [_, _, _]): return Pick(name, type, arguments);
        }
        if (Mathematics(name, Array.ConvertAll(arguments, argument => argument.Node)) is not { } node) return null;
        Place place = cursor.Place;
        return numbers.Real(node, type, shape, () => AsWritten(method, name, arguments) ?? cursor.Within(place, () => Hoisted(method, arguments, source)));
    }

    /// <summary>A function that gives one of its arguments.</summary>
    public Number Pick(string function, ITypeSymbol type, params Number[] arguments) =>
        numbers.Keep(function, arguments.All(argument => argument.Shape == arguments[0].Shape) ? arguments[0].Shape : Shape.Patchy, type, arguments);

    private static string Home(IMethodSymbol method) => $"{method.ContainingType.ContainingNamespace}.{method.ContainingType.Name}";

    private static string? EngineName(IMethodSymbol method)
    {
        string home = Home(method);

        // A type of the user's may have a framework type's name.
        if (home != Special && method.ContainingType.Locations.Any(location => location.IsInSource)) return null;
        return (home, method.Name) switch
        {
            ("System.Double" or "System.Single", "ExpM1") => "Expm1",
            ("System.Double" or "System.Single", "LogP1") => "Log1p",
            ("System.Math" or "System.MathF" or "System.Double" or "System.Single" or Special, var name) => name,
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

    private int? Mathematics(string name, int[] arguments) => (name, arguments) switch
    {
        ("FusedMultiplyAdd", [var a, var b, var c]) => graph.Call("Add", graph.Call("Multiply", a, b), c),
        ("Lerp", [var from, var to, var share]) => graph.Call("Add", from, graph.Call("Multiply", graph.Call("Subtract", to, from), share)),
        ("ScaleB", [var x, var power]) => graph.Call("Multiply", x, graph.Call("Exp2", power)),
        ("DegreesToRadians", [var x]) => graph.Call("Multiply", x, graph.Constant(Math.PI / 180)),
        ("RadiansToDegrees", [var x]) => graph.Call("Multiply", x, graph.Constant(180 / Math.PI)),
        _ => Functions.Call(name, Array.ConvertAll(arguments, _ => Expr.X)) is null ? null : graph.Call(name, arguments),
    };

    /// <summary>The call with the very bits that C# gives it; null where the engine does not call the same code.</summary>
    private int? AsWritten(IMethodSymbol method, string name, Number[] arguments)
    {
        bool isSameCode = name == "Sqrt" || Home(method) is "System.Math" or Special || (Home(method) == "System.Double" && name == method.Name);
        if (!isSameCode || RoundedOperations.Named(RoundedOperations.Prefix + name) is not { } operation) return null;
        int[] exact = Array.ConvertAll(arguments, argument => argument.Exact);
        return (operation, exact) is (Rounded.Log, [var x, var radix])
            ? numbers.Round(Rounded.Divide, numbers.Round(operation, x), numbers.Round(operation, radix))
            : numbers.Round(operation, exact);
    }

    private int Hoisted(IMethodSymbol method, Number[] arguments, IOperation source) => arguments.All(hoister.CanHoist)
        ? ((Number)hoister.Member(method, null, source, $"({Hoister.Holes(arguments.Length)})", [.. arguments])).Node
        : throw Arithmetic.Inexact(source);
}
