using System.ComponentModel;
using System.Runtime.InteropServices;

namespace DensityGen.Benchmarks;

/// <summary>A generator of UNU.RAN for one of <see cref="Kernel.All"/>.</summary>
internal sealed class Pinv(int kernel) : IDisposable
{
    private const string Library = "pinv";
    private const string Missing = "The comparison with UNU.RAN needs a C compiler and the library. On Debian or Ubuntu: sudo apt-get install gcc libunuran-dev";

    private readonly nint generator = Create(kernel) is not 0 and var created ? created : throw new InvalidOperationException("PINV refused the kernel.");

    /// <summary>Compiles pinv.c. Returns what is missing, or null.</summary>
    public static string? Load()
    {
        string library = Path.Combine(AppContext.BaseDirectory, $"lib{Library}.so"), source = Checkout.PathOf("tests/DensityGen.Benchmarks/Peers/pinv.c");
        try
        {
            Command compiler = Command.Run("cc", ["-O3", "-march=native", "-shared", "-fPIC", "-o", library, source, "-lunuran", "-lm"]);
            if (compiler.ExitCode != 0) return compiler.Output + Missing;
        }
        catch (Win32Exception)
        {
            return Missing;
        }

        SetData(Shapes.Data);
        return null;
    }

    public static double NanosecondsPerDraw(int kernel)
    {
        using var pinv = new Pinv(kernel);
        return Timing.PerValue<double>(values => Fill(pinv.generator, values, values.Length));
    }

    public void Dispose() => Free(generator);

    [DllImport(Library, EntryPoint = "pinv_data")]
    private static extern void SetData(double[] values);

    [DllImport(Library, EntryPoint = "pinv_create")]
    private static extern nint Create(int kernel);

    [DllImport(Library, EntryPoint = "pinv_fill")]
    private static extern void Fill(nint generator, [Out] double[] values, int count);

    [DllImport(Library, EntryPoint = "pinv_free")]
    private static extern void Free(nint generator);
}
