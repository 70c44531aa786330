using DensityGen.Engine.Basics;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>Reads the body of a helper in place of its call.</summary>
internal sealed class Inliner(
    IWalker walker, Sources sources, Flow flow, Hoister hoister, CallPolicy policy, Cursor cursor, Budget budget)
{
    /// <summary>
    /// A helper that cannot be read may still be called at run time, if it does not depend on the coordinates.
    /// </summary>
    public Value InlineOrHoist(
        IMethodSymbol method, Value? receiver, Value[] arguments, IOperation source, Func<Value> hoist)
    {
        IMethodSymbol definition = method.OriginalDefinition;
        Place place = cursor.Place;
        bool isRecursive = place.Calls.Contains(definition, SymbolEqualityComparer.Default);
        if (isRecursive && place.IsConditional) throw UnreadableException.At(source, "is recursive");
        if (place.Calls.Count > ReaderLimits.InliningDepth)
        {
            string limit = Show.Count(ReaderLimits.InliningDepth);
            throw UnreadableException.At(source, $"is past the limit of {limit} nested calls");
        }

        bool canHoist = arguments.Append(receiver).All(hoister.CanHoist);
        if (method.IsOverridable() || method.IsAsync || sources.Body(definition) is not { } body)
        {
            return canHoist ? hoist() : throw UnreadableException.At(source, WhyNoBody(method));
        }

        bool canFallBack = canHoist && !isRecursive && method.MethodKind != MethodKind.LocalFunction;
        if (!canFallBack) return Whole();

        Value? plain = Attempt(() => cursor.Within(place with { PrefersCSharp = true }, Whole));
        return plain ?? (place.PrefersCSharp ? hoist() : Attempt(hoist) ?? Attempt(Whole) ?? hoist());

        Value Whole() => Inline(method, body, receiver, arguments);
    }

    public Value Inline(IMethodSymbol call, IOperation body, Value? receiver, Value[] arguments)
    {
        IMethodSymbol method = call.Implementation();
        Value result = Run(call, body, receiver, arguments).Result ?? new Lost();
        if (method.Parameters.Any(IsWritable)) throw UnreadableException.At(body, "takes a variable by reference");
        bool hasAlias = method.Parameters.Any(parameter => parameter.RefKind != RefKind.None);
        if (hasAlias && !policy.Finder.Of(method).IsNone)
        {
            throw UnreadableException.At(body, "may change a variable that it is passed by reference");
        }
        return result;
    }

    /// <summary>The result, and what each parameter holds at the end. Null where there is no body to read.</summary>
    public (Value Result, Value[] Parameters)? InlineWithOutputs(IMethodSymbol call, Value? receiver, Value[] arguments)
    {
        IMethodSymbol method = call.Implementation();
        bool isRecursive = cursor.Place.Calls.Contains(method, SymbolEqualityComparer.Default);
        if (isRecursive || call.IsOverridable() || call.IsAsync || sources.Body(method) is not { } body) return null;
        State callee = Run(call, body, receiver, arguments);
        return (callee.Result ?? new Lost(), [.. method.Parameters.Select(Last)]);

        Value Last(ISymbol parameter) => callee.Variables.TryGetValue(parameter, out Value? value) ? value : new Lost();
    }

    private static bool IsWritable(IParameterSymbol parameter) => parameter.RefKind is RefKind.Ref or RefKind.Out;

    /// <summary>Null, with all as it was, where it cannot be read that way.</summary>
    private Value? Attempt(Func<Value> read)
    {
        State before = flow.Now;
        try
        {
            return read();
        }
        catch (UnreadableException) when (!budget.IsSpent)
        {
            flow.Resume(before);
            return null;
        }
    }

    /// <summary>Returns the helper's last state, and goes on in the caller's.</summary>
    private State Run(IMethodSymbol call, IOperation body, Value? receiver, Value[] arguments)
    {
        IMethodSymbol method = call.Implementation();
        State caller = flow.Now;
        flow.Resume(caller.Running());
        for (int i = 0; i < arguments.Length; i++) flow.Declare(method.Parameters[i], arguments[i]);

        // An output is unset until the helper sets it, as a local is.
        flow.Resume(flow.Now with
        {
            Variables = flow.Now.Variables.RemoveRange(method.Parameters.Where(each => each.RefKind == RefKind.Out)),
        });
        Place inside = cursor.Place with
        {
            This = Host.Retained(receiver),
            Calls = cursor.Place.Calls.Add(method),
            Types = cursor.Place.Types.Inside(call),
        };
        cursor.Within(inside, () => walker.Execute(body));


        // A local function may change the variables around it; its own end here.
        State callee = flow.Now;
        IEnumerable<(ISymbol, Value)> outer = callee.Variables
            .Where(variable => caller.Variables.ContainsKey(variable.Key) && !variable.Key.ContainingSymbol.Is(method))
            .Select(variable => (variable.Key, variable.Value));
        flow.Resume(caller.With(outer));
        return callee;
    }

    private static string WhyNoBody(IMethodSymbol method)
    {
        if (method.MethodKind == MethodKind.DelegateInvoke) return "calls a delegate";
        return method.IsOverridable() ? "can be overridden" : "has no source in this project";
    }
}
