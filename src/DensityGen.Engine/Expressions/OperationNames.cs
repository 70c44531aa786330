namespace DensityGen.Engine.Expressions;

/// <summary>
/// Finds an <see cref="Operation"/> by a name that comes from outside: from generated code, or a library's method.
/// </summary>
internal static class OperationNames
{
    // Enum.TryParse would also take numbers, and lists of names.
    private static readonly Dictionary<string, Operation> ByName = Enumerable.Range(0, (int)Operation.RoundedExpm1 + 1)
        .Select(number => (Operation)number)
        .ToDictionary(operation => operation.ToString());

    public static Operation? Find(string name) => ByName.TryGetValue(name, out Operation operation) ? operation : null;
}
