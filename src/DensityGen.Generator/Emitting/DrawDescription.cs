using DensityGen.Generator.Model;
using DensityGen.Generator.PerDraw;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.Emitting;

/// <summary>Says in English which method a static <c>Sample</c> uses, and when.</summary>
internal static class DrawDescription
{
    // Tunes: longer conditions are only hinted at, since a shared part is written out at each use.
    private const int MostNodes = 30;

    private const string Summary = "<summary>Draws one value from the density that these parameters give";
    private const string Order = "It takes the first of these that serves. Each is exact, and proven.";
    private const string Last = "From a new instance, for parameters that are invalid, or too extreme for the above.";
    private const string Throws =
        "<exception cref=\"global::DensityGen.DensityException\">An instance would refuse the parameters.</exception>";

    public static string Documentation(DrawPlan plan, ConstructorSpec constructor, Names names)
    {
        string[] lines = plan.Obstacle is { } obstacle
            ? [$"{Summary}.</summary>", $"<remarks>It builds an instance, because {CSharp.Xml(obstacle)}.</remarks>"]
            :
            [
                $"{Summary}, with no setup and no allocation.</summary>",
                $"<remarks>{Order}",
                "<list type=\"number\">",
                .. Sentences(plan, constructor, names).Append(Last).Select(text => $"<item>{CSharp.Xml(text)}</item>"),
                "</list></remarks>",
            ];
        return string.Join("\n", lines.Append(Throws).Select(line => $"/// {line}"));
    }

    public static string Sentence(DrawMethod method) =>
        char.ToUpperInvariant(method.Description[0]) + method.Description.Substring(1);

    private static IEnumerable<string> Sentences(DrawPlan plan, ConstructorSpec constructor, Names names)
    {
        var site = new Site(names.Inner(), plan.Leaves, code => constructor.WithoutInstance(code, out _))
        {
            IsProse = true,
        };

        // What a later plan stands in for is a condition of each method, and no matter of validity.
        Condition[] shared = plan.Next is null ? [] : Array.FindAll(plan.Preconditions, IsStrict);
        var own = plan.Methods.Select(method => Sentence(method) + Where([.. shared, .. method.When], site));
        return plan.Next is { } next ? own.Concat(Sentences(next, constructor, names)) : own;

        static bool IsStrict(Condition condition) => condition.Test == Test.Positive;
    }

    private static string Where(Condition[] conditions, Site site)
    {
        Condition[] telling = [.. conditions.Where(condition => condition.Test is not (Test.Moderate or Test.AtMost))];
        if (telling.Length == 0) return ".";
        if (telling.Any(condition => condition.Value.Nodes().Count > MostNodes)) return ", where its guard holds.";
        string where = string.Join(" and ", new ConditionPrinter(site, new(site)).Print(telling));
        return $", where {where.Replace("global::", "")}.";
    }
}
