namespace DensityGen.Generator.Tests;

public class HalfTypedTests
{
    private const string Neighbour = "[DensityGen.Density(Min = 0, Max = 1)] partial class Neighbour { [DensityGen.Kernel] static double F(double x) => x; }";

    [Theory]
    [MemberData(nameof(Inputs.Names), MemberType = typeof(Inputs))]
    public void Cut_at_any_token_or_without_any_token_nothing_throws_and_the_other_class_is_generated(string input)
    {
        string code = Inputs.Read(input);
        var build = new Build("", Neighbour);
        foreach (SyntaxToken token in Build.Parse(code).GetRoot().DescendantTokens())
        {
            foreach (string broken in (string[])[code[..token.SpanStart], code.Remove(token.SpanStart, token.Span.Length)])
            {
                build = build.Edit(0, Build.Usings + broken);
                Assert.DoesNotContain(build.Findings(), finding => finding.Location.SourceTree!.FilePath == "File1.cs");
                Assert.Contains(build.Sources, source => source.Contains("partial class Neighbour", StringComparison.Ordinal));
            }
        }
    }
}
