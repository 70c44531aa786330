using DensityGen.Generator.Reading.Inspection;
using DensityGen.Generator.Reading.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DensityGen.Generator.Reading.Methods;

/// <summary>
/// Reads a call of a helper with <c>out</c> or <c>ref</c> arguments, by copying them in and out. That is what C# does
/// as long as the helper has no other way to reach those variables.
/// </summary>
internal sealed class ReferenceCalls(IWalker walker, CallReader calls, Inliner inliner, AssignmentReader assignments)
{
    public static bool Is(IInvocationOperation call) => call.Arguments.Any(IsByReference);

    public Value Read(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        IArgumentOperation[] outputs = [.. call.Arguments.Where(IsByReference)];
        ISymbol[] variables = [.. outputs.Select(output => Variable(output.Value, call)).OfType<ISymbol>()];
        bool mayAlias = variables.Distinct(SymbolEqualityComparer.Default).Count() < variables.Length
            || (method.MethodKind != MethodKind.Ordinary && !method.IsStatic)
            || method.Parameters.Any(other => other.RefKind is not (RefKind.None or RefKind.Ref or RefKind.Out));
        if (mayAlias) throw Refusal(call);

        Value? receiver = calls.Receiver(call.Instance, method);
        var arguments = new Value[call.Arguments.Length];
        foreach (IArgumentOperation argument in call.Arguments.Except(outputs))
        {
            arguments[argument.Parameter!.Ordinal] = walker.Evaluate(argument.Value);
        }

        // A reference sees what the other arguments did to its variable.
        foreach (IArgumentOperation output in outputs)
        {
            bool isRead = output.Parameter!.RefKind == RefKind.Ref;
            arguments[output.Parameter.Ordinal] = isRead ? walker.Evaluate(output.Value) : new Lost();
        }
        if (arguments.SelectMany(Parts.Of).Any(argument => argument is Function or Sequence)) throw Refusal(call);

        var (result, parameters) = inliner.InlineWithOutputs(method, receiver, arguments) ?? throw Refusal(call);
        foreach (IArgumentOperation output in outputs)
        {
            assignments.Store(output.Value, parameters[output.Parameter!.Ordinal]);
        }
        return result;
    }

    private static bool IsByReference(IArgumentOperation argument) =>
        argument.Parameter is { RefKind: RefKind.Ref or RefKind.Out };

    private static UnreadableException Refusal(IOperation call) =>
        UnreadableException.At(call, "passes a variable by reference");

    /// <summary>Null for a discard.</summary>
    private static ISymbol? Variable(IOperation target, IOperation call) => target switch
    {
        IDeclarationExpressionOperation declaration => Variable(declaration.Expression, call),
        ILocalReferenceOperation reference => reference.Local,
        IParameterReferenceOperation reference when !reference.Parameter.IsPrimary() => reference.Parameter,
        IDiscardOperation => null,
        _ => throw Refusal(call),
    };
}
