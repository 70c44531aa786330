using CsCheck;

namespace DensityGen.Tests.Support;

internal static class Properties
{
    /// <summary>CsCheck's own seed fixes only the first case, so every case is drawn here from one generator.</summary>
    public static void Seeded<T>(Gen<T> cases, int count, Action<T> property)
    {
        var source = new PCG(1, 2);
        for (int i = 0; i < count; i++) property(cases.Generate(source, null, out _));
    }
}
