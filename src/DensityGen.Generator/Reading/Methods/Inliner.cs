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
        State before = flow.Now;
        try
        {
            return Inline(method, body, receiver, arguments);
        }
        catch (UnreadableException) when (canFallBack && !budget.IsSpent)
        {
            flow.Resume(before);
            return hoist();
        }
    }

    public Value Inline(IMethodSymbol call, IOperation body, Value? receiver, Value[] arguments)
    {
        IMethodSymbol method = call.Implementation();
        State caller = flow.Now;
        flow.Resume(caller.Running());
        for (int i = 0; i < arguments.Length; i++) flow.Declare(method.Parameters[i], arguments[i]);
        Place inside = cursor.Place with
        {
            This = Host.Retained(receiver),
            Calls = cursor.Place.Calls.Add(method),
            Types = cursor.Place.Types.Inside(call),
        };
        cursor.Within(inside, () => walker.Execute(body));

        bool hasAlias = method.Parameters.Any(parameter => parameter.RefKind != RefKind.None);
        if (hasAlias && !policy.Finder.Of(method).IsNone)
        {
            throw UnreadableException.At(body, "may change a variable that it is passed by reference");
        }

        // A local function may change the variables around it; its own end here.
        State callee = flow.Now;
        IEnumerable<(ISymbol, Value)> outer = callee.Variables
            .Where(variable => caller.Variables.ContainsKey(variable.Key) && !variable.Key.ContainingSymbol.Is(method))
            .Select(variable => (variable.Key, variable.Value));
        flow.Resume(caller.With(outer));
        return callee.Result ?? new Lost();
    }

    private static string WhyNoBody(IMethodSymbol method)
    {
        if (method.MethodKind == MethodKind.DelegateInvoke) return "calls a delegate";
        return method.IsOverridable() ? "can be overridden" : "has no source in this project";
    }
}
