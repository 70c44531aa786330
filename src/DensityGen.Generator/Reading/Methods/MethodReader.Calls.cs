using DensityGen.Engine.Basics;
using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.SideEffects;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

// Calls: known functions, and helpers, which are inlined.
internal sealed partial class MethodReader
{
    private Value Invoke(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        Value? receiver = Receiver(call.Instance, method);
        Value[] arguments = Arguments(call.Arguments, call);
        if (receiver is Function && method.MethodKind == MethodKind.DelegateInvoke) return Apply(receiver, arguments, call);
        if (method.ContainingType is { Name: "Enumerable", ContainingNamespace.Name: "Linq" } && Linq(method.Name, arguments, TypeOf(call)!, call) is { } result) return result;
        return Call(method, receiver, arguments, call);
    }

    private Value? Receiver(IOperation? instance, ISymbol member) =>
        instance?.Syntax is BaseExpressionSyntax && member.IsOverridable() ? throw UnreadableException.At(instance)
        : member is IMethodSymbol { MethodKind: MethodKind.LocalFunction } ? Place.This
        : instance is null ? null
        : Evaluate(instance);

    /// <summary>Evaluated in the order written, and returned in the order of the parameters.</summary>
    private Value[] Arguments(IReadOnlyList<IArgumentOperation> arguments, IOperation call)
    {
        if (arguments.Any(argument => argument.Parameter is not { RefKind: not (RefKind.Ref or RefKind.Out) })) throw UnreadableException.At(call, "passes a variable by reference");
        return [.. arguments.Select(argument => (argument.Parameter!.Ordinal, Value: Evaluate(argument.Value))).OrderBy(pair => pair.Ordinal).Select(pair => pair.Value)];
    }

    private Function Capture(IMethodSymbol method, IBlockOperation? body, Value? receiver) => new(method, body, Host.Retained(receiver), state.Births, Place.Types);

    private Value Apply(Value target, Value[] arguments, IOperation source)
    {
        if (target is not Function function || function.Method.Parameters.Length != arguments.Length) throw UnreadableException.At(source);

        // A variable that was declared again since is not the one that the function captured.
        State before = state;
        var replaced = function.Births.Where(birth => state.Births.TryGetValue(birth.Key, out int current) && current != birth.Value);
        State seen = state = state with { Variables = state.Variables.SetItems(replaced.Select(birth => new KeyValuePair<ISymbol, Value>(birth.Key, new Lost()))) };
        Value result = cursor.Within(Place with { Types = function.Types }, () =>
        {
            Value[] passed = [.. arguments.Select((value, i) => conversions.Convert(value, Place.Types.Resolve(function.Method.Parameters[i].Type), false, source))];
            return function.Body is { } body ? Inline(function.Method, body, function.Receiver, passed) : Call(function.Method, function.Receiver, passed, source);
        });

        // When a query runs its functions is not followed, so they may have no effect.
        if (seen.Variables.Any(variable => state.Variables[variable.Key] != variable.Value)) throw UnreadableException.At(source, "changes a variable from inside a function");
        state = before;
        return result;
    }

    private Value Call(IMethodSymbol method, Value? receiver, Value[] arguments, IOperation source)
    {
        if (functions.Apply(method, arguments, source) is { } known) return known;
        if (KnownFunctions.IsLogSumExp(method) && arguments is [var terms]) return LogSumExp(SequenceOf(terms, source), source);
        return InlineOrHoist(method, receiver, arguments, source, () =>
        {
            if (method.ReturnsVoid || method.MethodKind == MethodKind.LocalFunction) throw UnreadableException.At(source);
            policy.Require(method, receiver, arguments, source);
            Value result = hoister.Member(method, receiver, source, $"({Hoister.Holes(arguments.Length)})", arguments);
            return result is Host copy && Libraries.Copies(method) ? copy with { Holder = Holder.Nobody } : result;
        });
    }

    private Value Create(IMethodSymbol constructor, IObjectCreationOperation creation)
    {
        hoister.Require(constructor, creation, constructor.ContainingType);
        Value[] arguments = Arguments(creation.Arguments, creation);
        policy.Require(constructor, null, arguments, creation);
        Value created = hoister.Hoist(creation, creation.Type, $"(new {hoister.TypeName(creation.Type, creation)}({Hoister.Holes(arguments.Length)}))", arguments);

        // An object that may keep another is not wholly new.
        bool isAlone = arguments.All(argument => argument is not Host { Holder: not Holder.Nobody, Type: { } type } || Libraries.IsSafeToPass(type));
        return created is Host host && isAlone ? host with { Holder = Holder.Nobody } : created;
    }

    /// <summary>A helper that cannot be read may still be called at run time, if it does not depend on the coordinates.</summary>
    private Value InlineOrHoist(IMethodSymbol method, Value? receiver, Value[] arguments, IOperation source, Func<Value> hoist)
    {
        IMethodSymbol definition = method.OriginalDefinition;
        bool isRecursive = Place.Calls.Contains(definition, SymbolEqualityComparer.Default);
        if (isRecursive && Place.IsConditional) throw UnreadableException.At(source, "is recursive");
        if (Place.Calls.Count > ReaderLimits.InliningDepth) throw UnreadableException.At(source, $"is past the limit of {Show.Count(ReaderLimits.InliningDepth)} nested calls");
        bool canHoist = arguments.Append(receiver).All(hoister.CanHoist);
        if (method.IsOverridable() || method.IsAsync || sources.Body(definition) is not { } body)
        {
            string cause = method.MethodKind == MethodKind.DelegateInvoke ? "calls a delegate" : method.IsOverridable() ? "can be overridden" : "has no source in this project";
            return canHoist ? hoist() : throw UnreadableException.At(source, cause);
        }

        State before = state;
        try
        {
            return Inline(method, body, receiver, arguments);
        }
        catch (UnreadableException) when (canHoist && !isRecursive && method.MethodKind != MethodKind.LocalFunction && steps <= ReaderLimits.Steps)
        {
            state = before;
            return hoist();
        }
    }

    private Value Inline(IMethodSymbol call, IOperation body, Value? receiver, Value[] arguments)
    {
        IMethodSymbol method = call.OriginalDefinition.PartialImplementationPart ?? call.OriginalDefinition;
        State caller = state;
        state = caller.Running();
        for (int i = 0; i < arguments.Length; i++) Declare(method.Parameters[i], arguments[i]);
        cursor.Within(Place with { This = Host.Retained(receiver), Calls = Place.Calls.Add(method), Types = Place.Types.Inside(call) }, () => Execute(body));
        Value result = state.Result ?? new Lost();

        // A local function may change the variables around it; its own end here.
        var outer = state.Variables.Where(variable => caller.Variables.ContainsKey(variable.Key) && !variable.Key.ContainingSymbol.Is(method)).ToList();
        bool hasAlias = method.Parameters.Any(parameter => parameter.RefKind != RefKind.None);
        if (hasAlias && !policy.Finder.Of(method).IsNone) throw UnreadableException.At(body, "may change a variable that it is passed by reference");
        state = caller with { Variables = caller.Variables.SetItems(outer) };
        return result;
    }
}
