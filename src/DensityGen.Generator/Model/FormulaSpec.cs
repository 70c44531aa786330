namespace DensityGen.Generator.Model;

/// <summary>The attribute on a method, and the name of the call that declares it.</summary>
internal enum Role
{
    Kernel,
    LogKernel,
    Cdf,
    Quantile,
}

/// <summary>One of the user's methods. Its last node is its result; one that could not be read has none.</summary>
internal sealed record FormulaSpec(Role Role, string Method, bool IsStatic, EquatableArray<Node> Nodes)
{
    public bool IsProbed => Nodes.Count == 0;

    public bool IsConstant => !IsProbed && Nodes.All(node => node.Kind is NodeKind.Constant or NodeKind.Coordinate or NodeKind.Call);
}
