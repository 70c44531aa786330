namespace DensityGen.Generator.Tests.Architecture;

public class ArchitectureTests
{
    private static IEnumerable<SyntaxTree> Files => Layers.Product.SyntaxTrees.Where(file => file.FilePath != "");

    [Fact]
    public void Each_folder_is_a_namespace_that_uses_only_those_before_it()
    {
        // A name that does not bind would go unjudged.
        Assert.Empty(Layers.Product.GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error));
        Assert.All(Layers.Order, layer => Assert.Contains(Files, file => Layers.LayerOf(file) == layer));
        Assert.Empty(Files.AsParallel().SelectMany(file => Layers.Violations(Layers.Product, file)));
    }

    [Fact]
    public void The_manual_shows_the_same_order()
    {
        IEnumerable<string> shown = File.ReadLines(Checkout.PathOf("docs/architecture.md"))
            .Select(line => line.Split('`'))
            .Where(parts => parts is ["| ", _, ..] && parts[1].Split('/')[0] is "Engine" or "Generator")
            .Select(parts => "DensityGen." + parts[1].Replace('/', '.'));
        Assert.Equal(Layers.Order, shown);
    }

    [Theory]
    [InlineData("using DensityGen.Engine.Planning;", "")]
    [InlineData("using static DensityGen.Engine.Planning.ContinuousPlanner;", "")]
    [InlineData("using Figures = DensityGen.Engine.Planning.Summary;", "")]
    [InlineData("", "const double Share = Planning.ProposalChecks.WarnBelow;")]
    public void A_reach_into_a_later_layer_is_caught(string directive, string member)
    {
        string text = $"{directive} namespace DensityGen.Engine.Covering; class C {{ {member} }}";
        Assert.Equal(
            ["DensityGen.Engine/Covering/New.cs uses DensityGen.Engine.Planning"],
            Judge("DensityGen.Engine/Covering", text));
    }

    [Theory]
    [InlineData("DensityGen.Engine/Covering", "declares DensityGen.Engine.Laws")]
    [InlineData("DensityGen.Engine/Extras", "is in no layer")]
    public void A_file_out_of_place_is_caught(string folder, string complaint) =>
        Assert.Contains($"{folder}/New.cs {complaint}", Judge(folder, "namespace DensityGen.Engine.Laws; class C;"));

    private static List<string> Judge(string folder, string text)
    {
        SyntaxTree file = Layers.Parse($"{folder}/New.cs", text);
        return Layers.Violations(Layers.Product.AddSyntaxTrees(file), file);
    }
}
