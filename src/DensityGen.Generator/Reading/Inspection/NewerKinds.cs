using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Reading.Inspection;

/// <summary>Members of Roslyn's enums that are newer than the Roslyn that this is built on.</summary>
internal static class NewerKinds
{
    public const OperationKind CollectionExpression = (OperationKind)127;

    public const TypeKind ExtensionBlock = (TypeKind)14;
}
