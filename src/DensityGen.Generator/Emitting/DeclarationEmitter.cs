using DensityGen.Engine;
using DensityGen.Generator.Model;

namespace DensityGen.Generator.Emitting;

/// <summary>Writes the method that hands the density, with its parameters filled in, to the engine.</summary>
internal static class DeclarationEmitter
{
    public static void Emit(SourceWriter writer, DensitySpec spec, Names names, string methodName)
    {
        ProblemSpec problem = spec.Problem;
        string declaration = names.Type("Declaration");
        writer.Line($"/// <summary>{string.Join(" and ", problem.Formulas.Select(f => $"<c>{CSharp.Xml(f.Method)}</c>"))} in the form that the engine reads. It runs at most once.</summary>");
        // Only an obsolete method may use a member that is obsolete as an error.
        if (spec.ObsoleteIds.Contains(DensitySpec.ObsoleteId)) writer.Line("[global::System.Obsolete]");
        writer.Open($"private {(problem.NeedsInstance ? "" : "static ")}{declaration} {methodName}()");
        foreach (FormulaSpec formula in problem.Formulas.Where(formula => !formula.IsProbed))
        {
            writer.Line($"_ = nameof({CSharp.Name(formula.Method)}); // It was read, not called, and is not unused.");
        }
        if (spec.InvalidArguments is { } reason)
        {
            writer.Line($"throw {declaration}.Refusal({CSharp.Text(Ids.BadArguments)}, {CSharp.Text(reason + ".")});").Close();
            return;
        }

        List<string> calls = [.. problem.Coordinates.Select(coordinate => $".On({CSharp.Number(coordinate.Min)}, {CSharp.Number(coordinate.Max)})")];
        foreach (FormulaSpec formula in problem.Formulas)
        {
            calls.Add($".{formula.Role}({(formula.IsProbed ? Probe(formula, problem, names) : TermPrinter.Print(formula.Nodes, names, writer))})");
        }
        calls.AddRange(problem.Proposals.Select(proposal => $".Propose({CSharp.Text(proposal.Name)}, {proposal.Code}"
            + (double.IsNaN(proposal.Bound) ? "" : $", bound: {CSharp.Number(proposal.Bound)}") + (proposal.Truncate ? ", truncate: true)" : ")")));
        string method = problem.Method == Method.Auto ? "" : $"global::DensityGen.SamplingMethod.{problem.Method}";
        writer.Line($"return new {declaration}({method})\n    {string.Join("\n    ", calls)};").Close();
    }

    private static string Probe(FormulaSpec formula, ProblemSpec problem, Names names)
    {
        string point = names.Fresh("point");
        IEnumerable<string> arguments = Enumerable.Range(0, problem.Coordinates.Count).Select(axis => $"{(problem.IsDiscrete ? "(int)" : "")}{point}[{CSharp.Number(axis)}]");
        return $"{point} => {(formula.IsStatic ? "" : "this.")}{CSharp.Name(formula.Method)}({string.Join(", ", arguments)})";
    }
}
