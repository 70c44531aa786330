using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.PerDraw;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.Emitting;

/// <summary>
/// Writes the statements of a static <c>Sample</c>: its checks, and then each method under its guard.
/// </summary>
internal sealed class DrawBodyEmitter
{
    private const int LongestLine = 100;

    private readonly SourceWriter writer;
    private readonly DrawPlan plan;
    private readonly FormulaStructs structs;
    private readonly Func<DrawMethod, string> tablesOf;
    private readonly Names names;
    private readonly ExprPrinter printer;
    private readonly ConditionPrinter conditions;
    private readonly string rng, giveUp, draw;
    private string support = "";

    /// <param name="writer">Stands inside the method.</param>
    /// <param name="plan">What to write.</param>
    /// <param name="site">The method's names.</param>
    /// <param name="structs">Gets the formulas.</param>
    /// <param name="tablesOf">Gives the C# that holds a method's tables.</param>
    /// <param name="rng">The name of the generator.</param>
    /// <param name="giveUp">The statement that leaves the draw to an instance.</param>
    public DrawBodyEmitter(
        SourceWriter writer, DrawPlan plan, Site site, FormulaStructs structs, Func<DrawMethod, string> tablesOf,
        string rng, string giveUp)
    {
        (this.writer, this.plan, this.structs, this.tablesOf) = (writer, plan, structs, tablesOf);
        (this.rng, this.giveUp, names, draw) = (rng, giveUp, site.Names, site.Names.Type("Draw"));
        printer = new(site);
        conditions = new(site, printer);
    }

    private string Reach => double.IsNaN(plan.Reach) ? "" : $", reach: {CSharp.Number(plan.Reach)}";

    /// <summary>False if the last method takes every draw that reaches it.</summary>
    public bool Emit()
    {
        Require(conditions.Print(plan.LoopLimits));
        List<string> tests = conditions.Print(plan.Preconditions);
        Region region = plan.Region;
        string min = printer.Named(region.Min, "min"), max = printer.Named(region.Max, "max");
        support = $"{min}, {max}";
        if (region.Moves) tests.Add($"{min} {(region.IsDiscrete ? "<=" : "<")} {max}");
        Require(tests);
        foreach (Validity check in plan.Checks) Check(check);
        return plan.Methods.All(Method);
    }

    private static string All(IEnumerable<string> tests) =>
        string.Join(tests.Sum(test => test.Length) > LongestLine ? "\n    && " : " && ", tests);

    private void Statement(string statement)
    {
        printer.Block.Flush(writer);
        writer.Line(statement);
    }

    private void If(string test, string statement) => Statement(test.Length + statement.Length > LongestLine
        ? $"if ({test})\n{{\n    {statement}\n}}"
        : $"if ({test}) {statement}");

    private void Require(List<string> tests)
    {
        if (tests.Count > 0) If($"!({All(tests)})", giveUp);
    }

    private void Check(Validity check)
    {
        List<string> refusals = [];
        if (check.Shortcut is { } shortcut) refusals.Add($"!({All(conditions.Print(shortcut))})");
        if (check.Formula is { } formula)
        {
            refusals.Add(check.Domain is { } domain
                ? $"!{draw}.HasNoFault({New(formula, Purpose.Faults)}, {List(domain.Min, domain.Max)}{Reach})"
                : $"!{draw}.Rises({New(formula, Purpose.Quantile)}, {support})");
        }
        If(All(refusals), giveUp);
    }

    private string New(Expr formula, Purpose purpose) => structs.New(formula, plan.Leaves, purpose, printer).Creation;

    /// <summary>False if it takes every draw.</summary>
    private bool Method(DrawMethod method)
    {
        writer.Line().Line($"// {DrawDescription.Sentence(method)}.");
        List<string> guards = conditions.Print(method.When);
        if (guards.Count > 0)
        {
            printer.Block.Flush(writer);
            writer.Open($"if ({All(guards)})");
        }

        // The locals of a guarded method end with it.
        Expr[] before = [.. printer.Block.Locals.Keys];
        if (method is ByFormula formula) Formula(formula);
        else Attempt(method);
        if (guards.Count == 0) return method is not ByFormula;
        writer.Close();
        foreach (Expr inner in printer.Block.Locals.Keys.Except(before).ToArray()) printer.Block.Locals.Remove(inner);
        return true;
    }

    private void Formula(ByFormula method)
    {
        string arguments = List(method.Arguments);
        string variate = method.Variate == Variate.Uniform
            ? $"{draw}.Open({rng})"
            : $"global::DensityGen.Distributions.{method.Variate}.Sample({rng}, {arguments})";
        printer.X = names.Fresh(method.Variate == Variate.Uniform ? "u" : "z");
        Statement($"double {printer.X} = {variate};");
        Statement($"return {Within(List(method.Formula))};");
    }

    private void Attempt(DrawMethod method)
    {
        bool isInLog = method is UnderTangents { IsInLogOfX: true };
        string drawn = names.Fresh(method is FromStandardForm ? "z" : isInLog ? "y" : "x");
        string call = Call(method, $"out double {drawn}{Reach}");
        string value = method switch
        {
            FromStandardForm { Location: var location, Scale: var scale } =>
                Within($"{printer.Named(location, "location")} + {printer.Named(scale, "scale")} * {drawn}"),
            _ when isInLog => Within($"{names.Type("Exact")}.Exp({drawn})"),
            _ => plan.Region.IsDiscrete ? $"(int){drawn}" : drawn,
        };
        If($"{draw}.{call}", $"return {value};");
    }

    private string Call(DrawMethod method, string result)
    {
        var (name, arguments) = method switch
        {
            FromTruncatedNormal normal => ("FromNormal", $"{List(normal.Mean, normal.Deviation)}, {support}"),
            FromStandardForm => ("FromStandardForm", tablesOf(method)),
            FromTypicalCells cells =>
                ("FromTypicalCell", $"{tablesOf(method)}, {List(cells.First, cells.Second)}, {On(cells.LogKernel)}"),
            UnderTangents { IsInLogOfX: true } tangents => ("UnderTangents", InLog(tangents.LogKernel)),
            UnderTangents tangents => ("UnderTangents", On(tangents.LogKernel)),
            _ => ("BySplitting", On(((BySplitting)method).LogKernel)),
        };
        Expr[] poles = (method as BySplitting)?.Poles ?? [];
        string named = string.Concat(poles.Select((pole, i) => $", pole{CSharp.Number(i + 1)}: {List(pole)}"));
        return $"{name}({rng}, {arguments}, {result}{named})";

        string On(Expr logKernel) => $"{New(logKernel, Purpose.LogKernel)}, {support}";

        string InLog(Expr logKernel) => $"{New(logKernel, Purpose.LogKernelOfLog)}, "
            + List(Algebra.Log(plan.Region.Min), Algebra.Log(plan.Region.Max));
    }

    private string Within(string value) => $"{draw}.Within({value}, {support})";

    private string List(params Expr[] values) => string.Join(", ", values.Select(value => printer.Print(value).Text));
}
