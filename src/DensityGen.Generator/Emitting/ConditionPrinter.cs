using DensityGen.Engine.Expressions;
using DensityGen.Generator.Model;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.Emitting;

/// <summary>Writes conditions as one C# expression. Those on the elements of a list get a loop before it.</summary>
internal sealed class ConditionPrinter(Site site, ExprPrinter printer)
{
    /// <summary>Each is a comparison or a name.</summary>
    public List<string> Print(IEnumerable<Condition> conditions)
    {
        ILookup<int, Condition> byLoops = conditions.ToLookup(found => found.Value.Coordinates & Dependence.Loops);
        List<string> tests = [.. byLoops[0].Select(One)];
        foreach (IGrouping<int, Condition> group in byLoops.Where(group => group.Key != 0))
        {
            if (site.IsProse)
            {
                tests.AddRange(group.Select(condition => $"{One(condition)} for each i"));
                continue;
            }
            string holds = site.Names.Fresh("holdsForAll");
            printer.Block.Add($"bool {holds} = true;");
            var around = site.Leaves.Loops.Where(entry => (group.Key & entry.Bit) != 0);
            Nest([.. around.OrderBy(entry => entry.Loop.Level)]);
            tests.Add(holds);

            string Nest((int Bit, LoopSpec Loop)[] loops)
            {
                if (loops is not [var (bit, loop), ..]) return $"{holds} &= {string.Join(" && ", group.Select(One))};";
                printer.InLoop(bit, loop.Passes, () => Nest([.. loops.Skip(1)]));
                return "";
            }
        }
        return tests;
    }

    private string One(Condition condition)
    {
        var (value, test, limit) = condition;
        return test switch
        {
            Test.NonNegative => printer.Compare(value, ">=", "<="),
            Test.Positive => printer.Compare(value, ">", "<"),
            Test.Zero => printer.Compare(value, "==", "=="),
            Test.NonZero => printer.Compare(Algebra.Abs(value), ">", "<"),
            Test.AtMost => $"{printer.Print(Algebra.Abs(value)).Within(Binding.Sum)} <= {CSharp.Number(limit)}",
            _ => $"{site.Names.Type("Draw")}.IsModerate({printer.Print(value).Text}, {CSharp.Number(limit)})",
        };
    }
}
