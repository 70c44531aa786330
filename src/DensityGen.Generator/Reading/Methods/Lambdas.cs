using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Captures lambdas and method groups, and applies them.</summary>
internal sealed class Lambdas(Flow flow, Inliner inliner, CallReader calls, Conversions conversions, Cursor cursor)
{
    public Function Capture(IMethodSymbol method, IBlockOperation? body, Value? receiver) =>
        new(method, body, Host.Retained(receiver), flow.Now.Births, cursor.Place.Types);

    public Value Apply(Value target, Value[] arguments, IOperation source)
    {
        if (target is not Function function || function.Method.Parameters.Length != arguments.Length)
        {
            throw UnreadableException.At(source);
        }
        State seen = SeenBy(function);
        return flow.Aside(seen, () =>
        {
            Place inside = cursor.Place with { Types = function.Types };
            Value result = cursor.Within(inside, () => Run(function, arguments, source));

            // When a query runs its functions is not followed, so they may have no effect.
            bool hasEffect = seen.Variables.Any(variable => flow.Now.Variables[variable.Key] != variable.Value);
            if (hasEffect) throw UnreadableException.At(source, "changes a variable from inside a function");
            return result;
        });
    }

    /// <summary>A variable that was declared again since is not the one that the function captured.</summary>
    private State SeenBy(Function function)
    {
        State now = flow.Now;
        return now.With(function.Births
            .Where(birth => now.Births.TryGetValue(birth.Key, out int current) && current != birth.Value)
            .Select(birth => (birth.Key, (Value)new Lost())));
    }

    private Value Run(Function function, Value[] arguments, IOperation source)
    {
        Value[] passed = [.. arguments.Zip(function.Method.Parameters, Pass)];
        return function.Body is { } body
            ? inliner.Inline(function.Method, body, function.Receiver, passed)
            : calls.Call(function.Method, function.Receiver, passed, source);

        Value Pass(Value value, IParameterSymbol parameter) =>
            conversions.Convert(value, cursor.Place.Types.Resolve(parameter.Type), isChecked: false, source);
    }
}
