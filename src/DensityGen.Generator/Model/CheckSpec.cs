namespace DensityGen.Generator.Model;

/// <summary>A static call by which a constructor checks its arguments.</summary>
/// <param name="Method">As C#.</param>
/// <param name="Arguments">One for each of the method's parameters, the optional ones too.</param>
internal sealed record CheckSpec(string Method, EquatableArray<CheckArgument> Arguments)
{
    public string Code => $"{Method}({string.Join(", ", Arguments.Select(argument => argument.Code))})";
}

/// <summary>A constant, or a parameter of the constructor.</summary>
/// <param name="Code">As C#.</param>
/// <param name="Parameter">Its place in the constructor; null for a constant.</param>
/// <param name="Constant">Its value, if it is one.</param>
internal sealed record CheckArgument(string Code, int? Parameter = null, object? Constant = null);
