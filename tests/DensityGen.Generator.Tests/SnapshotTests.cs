using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace DensityGen.Generator.Tests;

public partial class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
        UseProjectRelativeDirectory("Snapshots");
    }

    [Theory]
    [MemberData(nameof(Inputs.Names), MemberType = typeof(Inputs))]
    public Task The_generated_code_compiles_with_no_warning_and_is_as_approved(string input) =>
        Verify(Build.Of(Inputs.Read(input)).Compiles().Driver).UseFileName(input).AddScrubber(AbridgeTables);

    [Fact]
    public Task The_findings_are_as_approved() => Verify(string.Join('\n', Inputs.Names.Cast<string>().SelectMany(input => Build.Of(Inputs.Read(input)).Findings()
        .Select(finding => $"{input}: {finding.Id} at {finding.Location.SourceTree!.GetText().ToString(finding.Location.SourceSpan)}\n    {finding.GetMessage(CultureInfo.InvariantCulture)}"))))
        .UseFileName("Findings");

    [Theory]
    [InlineData("Proposal")]
    [InlineData("Envelope")]
    [InlineData("Inversion")]
    public void A_typical_density_generates_at_most_150_KB(string input) => Assert.InRange(Build.Of(Inputs.Read(input)).Sources.Sum(source => source.Length), 1, 150_000);

    /// <summary>A hash still pins every bit of the tables, on every machine.</summary>
    private static void AbridgeTables(StringBuilder source)
    {
        string abridged = Base64Lines().Replace(source.ToString(), lines => $"        SHA-256 {Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(lines.Value)))}\n");
        source.Clear().Append(abridged);
    }

    [GeneratedRegex(@"(^ *[A-Za-z0-9+/=]{4,}\n){10,}", RegexOptions.Multiline)]
    private static partial Regex Base64Lines();
}
