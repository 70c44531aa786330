using DensityGen.Engine;
using DensityGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading;

// Calls: known functions, and helpers, which are inlined.
internal sealed partial class MethodReader
{
    private Value Invoke(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        Value? receiver = Receiver(call.Instance, method);
        Value[] arguments = Arguments(call.Arguments, call);
        if (receiver is Function && method.MethodKind == MethodKind.DelegateInvoke) return Apply(receiver, arguments, call);
        if (method.ContainingType is { Name: "Enumerable", ContainingNamespace.Name: "Linq" } && Linq(method.Name, arguments, call) is { } result) return result;
        return Call(method, receiver, arguments, call);
    }

    private Value? Receiver(IOperation? instance, ISymbol member) =>
        instance?.Syntax is BaseExpressionSyntax && member.IsOverridable() ? throw UnreadableException.At(instance)
        : member is IMethodSymbol { MethodKind: MethodKind.LocalFunction } ? context.This
        : instance is null ? null
        : Evaluate(instance);

    /// <summary>Evaluated in the order written, and returned in the order of the parameters.</summary>
    private Value[] Arguments(IReadOnlyList<IArgumentOperation> arguments, IOperation call)
    {
        if (arguments.Any(argument => argument.Parameter is not { RefKind: not (RefKind.Ref or RefKind.Out) })) throw UnreadableException.At(call, "passes a variable by reference");
        return [.. arguments.Select(argument => (argument.Parameter!.Ordinal, Value: Evaluate(argument.Value))).OrderBy(pair => pair.Ordinal).Select(pair => pair.Value)];
    }

    private Value Apply(Value target, Value[] arguments, IOperation source)
    {
        if (target is not Function function || function.Method.Parameters.Length != arguments.Length) throw UnreadableException.At(source);
        State before = state;
        Value result = function.Body is { } body ? Inline(function.Method, body, function.Receiver, arguments) : Call(function.Method, function.Receiver, arguments, source);

        // When a query runs its functions is not followed, so they may have no effect.
        return before.Variables.All(variable => state.Variables[variable.Key] == variable.Value) ? result : throw UnreadableException.At(source, "changes a variable from inside a function");
    }

    private Value Call(IMethodSymbol method, Value? receiver, Value[] arguments, IOperation source)
    {
        if (KnownFunctions.Apply(graph, method, arguments) is { } known) return new Number(known);
        if (KnownFunctions.IsLogSumExp(method) && arguments is [var terms])
        {
            return Reduce(SequenceOf(terms, source), new Number(graph.Constant(double.NegativeInfinity)), "LogSumExp", source);
        }
        return InlineOrHoist(method, receiver, arguments, source, () =>
        {
            if (method.ReturnsVoid || method.MethodKind == MethodKind.LocalFunction) throw UnreadableException.At(source);
            string generics = method.IsGenericMethod ? $"<{string.Join(", ", method.TypeArguments.Select(type => TypeName(type, source)))}>" : "";
            return Member(method, receiver, source, $"{generics}({Holes(arguments.Length)})", Typed(arguments, method));
        });
    }

    private Value Create(IMethodSymbol constructor, IObjectCreationOperation creation)
    {
        Require(constructor, creation);
        Value[] arguments = Arguments(creation.Arguments, creation);
        return Hoist(creation, $"new {TypeName(creation.Type, creation)}({Holes(arguments.Length)})", Typed(arguments, constructor));
    }

    private static (Value, ITypeSymbol?)[] Typed(Value[] arguments, IMethodSymbol method) => [.. arguments.Select((value, i) => (value, (ITypeSymbol?)method.Parameters[i].Type))];

    /// <summary>A helper that cannot be read may still be called once at run time, if it does not depend on the coordinates.</summary>
    private Value InlineOrHoist(IMethodSymbol method, Value? receiver, Value[] arguments, IOperation source, Func<Value> hoist)
    {
        IMethodSymbol definition = method.OriginalDefinition;
        bool isRecursive = context.Calls.Contains(definition, SymbolEqualityComparer.Default);
        if (isRecursive && context.IsConditional) throw UnreadableException.At(source, "is recursive");
        if (context.Calls.Count > ReaderLimits.InliningDepth) throw UnreadableException.At(source, $"is past the limit of {Show.Count(ReaderLimits.InliningDepth)} nested calls");
        bool canHoist = arguments.Append(receiver).All(value => value is null or Host || (value is Number number && graph.IsHoistable(number.Node)));
        if (method.IsOverridable() || method.IsAsync || sources.Body(definition) is not { } body)
        {
            string cause = method.MethodKind == MethodKind.DelegateInvoke ? "calls a delegate" : method.IsOverridable() ? "can be overridden" : "has no source in this project";
            return canHoist ? hoist() : throw UnreadableException.At(source, cause);
        }

        State before = state;
        try
        {
            return Inline(definition, body, receiver, arguments);
        }
        catch (UnreadableException) when (canHoist && !isRecursive && method.MethodKind != MethodKind.LocalFunction && steps <= ReaderLimits.Steps)
        {
            state = before;
            return hoist();
        }
    }

    private Value Inline(IMethodSymbol method, IOperation body, Value? receiver, Value[] arguments)
    {
        method = method.PartialImplementationPart ?? method;
        State caller = state;
        state = new(caller.Variables);
        for (int i = 0; i < arguments.Length; i++) Bind(method.Parameters[i], arguments[i]);
        Within(context with { This = receiver, Calls = context.Calls.Add(method) }, () => Execute(body));
        Value result = state.Result ?? new Lost();

        // A local function may change the variables around it; its own end here.
        state = caller with
        {
            Variables = caller.Variables.SetItems(state.Variables.Where(variable =>
                caller.Variables.ContainsKey(variable.Key) && !variable.Key.ContainingSymbol.Is(method))),
        };
        return result;
    }
}
