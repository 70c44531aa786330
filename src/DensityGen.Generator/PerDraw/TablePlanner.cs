using DensityGen.Engine.Covering;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Laws;
using DensityGen.Engine.Numerics;
using DensityGen.Engine.Problems;
using DensityGen.Engine.Tables;
using DensityGen.Generator.Model;
using DensityGen.Generator.Symbolic;

namespace DensityGen.Generator.PerDraw;

/// <summary>Plans the two methods for which the build proves tables.</summary>
internal sealed class TablePlanner(Leaves leaves, ConstructorSpec constructor, CancellationToken cancellation)
{
    /// <summary>Why [Typical] gave no tables, and the way out.</summary>
    public string? Failure { get; private set; }

    public FromStandardForm? StandardForm(Expr logKernel, Region region, Conditions conditions)
    {
        if (Symbolic.StandardForm.Of(logKernel, region, conditions) is not { } form) return null;
        if (!Magnitudes.Require([form.Location, form.Scale], leaves, conditions)) return null;
        try
        {
            var problem = Problem.OfLogKernel(form.LogKernel, form.Support.Lo, form.Support.Hi);
            var law = new KernelLaw(problem, cancellation);
            var writer = new TableWriter();
            BoxTableBuilder.Build(law.Cover).Write(writer);
            return new(form.Location, form.Scale, writer.ToArray());
        }
        catch (DensityException)
        {
            return null;
        }
    }

    public FromTypicalCells? TypicalCells(Expr logKernel, Axis axis)
    {
        List<(Expr Leaf, ParameterSpec Parameter)> typical = [];
        foreach (Expr node in logKernel.Nodes().Where(node => node.Op is Op.Parameter or Op.Loop or Op.Fold))
        {
            ParameterSpec? parameter = node.Op == Op.Parameter ? ParameterOf(node) : null;
            if (parameter?.Typical is not null && !typical.Exists(known => known.Parameter == parameter))
            {
                typical.Add((node, parameter));
                continue;
            }
            Failure = parameter is null
                ? "the kernel also loops over data, or uses a value that is no parameter. Remove it"
                : $"the kernel also depends on '{parameter.Name}'. Mark every parameter, at most two, or none";
            return null;
        }
        Failure = "the shape of the kernel does not depend on it. Remove it";
        if (typical.Count == 0) return null;

        typical = [.. typical.OrderBy(entry => constructor.Parameters.ToList().IndexOf(entry.Parameter))];
        Expr inCoordinates = new Rewriter((node, recurse) => node.Op == Op.Parameter
            ? Expr.Variable(1 + typical.FindIndex(entry => entry.Leaf.Equals(node)))
            : Algebra.Rebuild(node, recurse)).Rewrite(logKernel);
        Interval[] ranges = [.. typical.Select(entry => entry.Parameter.Typical!.Value)];
        StripTable? table = StripTableBuilder.Build(inCoordinates, axis, ranges, cancellation);
        Failure = table is null ? "no envelope fits the kernel over a cell of that range. Narrow it" : null;
        if (table is null) return null;

        string where = string.Join(" and ", typical.Select((entry, i) => $"{entry.Parameter.Name} in {ranges[i]}"));
        int served = table.Cells.Count(cell => !cell.IsEmpty);
        string cells = served == table.Cells.Length ? $"{served} cells" : $"{served} of {table.Cells.Length} cells";
        string description = $"under an envelope that the build proved, in {cells} of {where}";
        return new(description, logKernel, typical[0].Leaf, typical.Count > 1 ? typical[1].Leaf : 0, table.ToBytes());
    }

    /// <summary>The parameter that a leaf is, with no cast that rounds.</summary>
    private ParameterSpec? ParameterOf(Expr leaf)
    {
        if (leaves[leaf] is not HostLeaf { Arguments: [] } host) return null;
        string code = constructor.WithoutInstance(host.Text, out _);
        return constructor.Parameters.FirstOrDefault(found => code == found.Name || code == $"((double){found.Name})");
    }
}
