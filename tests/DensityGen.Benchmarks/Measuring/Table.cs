namespace DensityGen.Benchmarks;

/// <summary>A Markdown table. Its name marks its place in docs/performance.md.</summary>
internal sealed class Table(string name, params string[] columns)
{
    private readonly List<string[]> rows = [columns, Array.ConvertAll(columns, _ => "---")];

    public string Name => name;

    /// <summary>Two or three significant digits, as the noise allows.</summary>
    public static string Figure(double x) => x.ToString(x >= 100 ? "#,0" : x >= 3 ? "0.0" : "0.00", null);

    /// <summary>A time, and how many times as fast as a peer's it is.</summary>
    public static string Beside(double time, double peerTime) => $"{Figure(time)} (**{Figure(peerTime / time)}×**)";

    public Table Add(params string[] cells)
    {
        rows.Add(cells);
        return this;
    }

    public override string ToString() => string.Concat(rows.Select(row => $"| {string.Join(" | ", row)} |\n"));
}
