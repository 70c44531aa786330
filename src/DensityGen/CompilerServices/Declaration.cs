using System.Buffers.Text;
using System.ComponentModel;
using DensityGen.Engine;

namespace DensityGen.CompilerServices;

/// <summary>For generated code: what a density class declares, with its parameters filled in.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Declaration
{
    private Problem problem;

    /// <summary>Starts a declaration that has no coordinate yet.</summary>
    public Declaration(SamplingMethod method = SamplingMethod.Auto) => problem = new() { Method = (Method)method };

    /// <summary>A continuous density. Nothing is declared or planned until it is used.</summary>
    /// <param name="declare">Gives the declaration.</param>
    /// <param name="tables">The tables that the build stored, in Base64; empty for a density that is planned at first use.</param>
    /// <param name="layout">The layout of the tables. Those of another layout are ignored, and planned anew.</param>
    public static ContinuousDistribution Continuous(Func<Declaration> declare, ReadOnlySpan<byte> tables = default, int layout = 0)
    {
        byte[]? decoded = layout == TableWriter.Layout ? new byte[Base64.GetMaxDecodedFromUtf8Length(tables.Length)] : null;
        if (decoded is not null) Base64.DecodeFromUtf8(tables, decoded, out _, out _);
        return new DeclaredContinuous(() => declare().problem, decoded);
    }

    /// <summary>A density over the integers, planned at first use.</summary>
    public static IDistribution<int> Discrete(Func<Declaration> declare) => new DeclaredDiscrete(() => declare().problem with { IsDiscrete = true });

    /// <summary>A density of several coordinates, planned at first use.</summary>
    public static JointDensity Joint(Func<Declaration> declare) => new(() => declare().problem);

    /// <summary>The exception for a declaration that the build has already refused.</summary>
    public static Exception Refusal(string id, string reason) => new DensityException(id, reason);

    /// <summary>Adds a coordinate, with its support.</summary>
    public Declaration On(double min, double max) => With(problem with { Support = [.. problem.Support, new(min, max)] });

    /// <summary>Sets the kernel.</summary>
    public Declaration Kernel(Term kernel) => With(problem with { Kernel = new(kernel.Expression) });

    /// <summary>Sets a kernel that could not be read.</summary>
    public Declaration Kernel(Probe kernel) => With(problem with { Kernel = new(null, kernel.Invoke) });

    /// <summary>Sets the logarithm of the kernel.</summary>
    public Declaration LogKernel(Term logKernel) => With(problem with { Kernel = new(logKernel.Expression), IsLogKernel = true });

    /// <summary>Sets a logarithm of the kernel that could not be read.</summary>
    public Declaration LogKernel(Probe logKernel) => With(problem with { Kernel = new(null, logKernel.Invoke), IsLogKernel = true });

    /// <summary>Sets the CDF.</summary>
    public Declaration Cdf(Term cdf) => With(problem with { Cdf = new(cdf.Expression) });

    /// <summary>Sets a CDF that could not be read.</summary>
    public Declaration Cdf(Probe cdf) => With(problem with { Cdf = new(null, cdf.Invoke) });

    /// <summary>Sets the quantile function.</summary>
    public Declaration Quantile(Term quantile) => With(problem with { Quantile = new(quantile.Expression) });

    /// <summary>Sets a quantile function that could not be read.</summary>
    public Declaration Quantile(Probe quantile) => With(problem with { Quantile = new(null, quantile.Invoke) });

    /// <summary>Adds the proposal of the next coordinate.</summary>
    public Declaration Propose(string name, IDistribution<double>? proposal, double bound = double.NaN, bool truncate = false)
    {
        if (proposal is null) throw new DensityException(Ids.BadArguments, $"The proposal {name} is null. Set it before the density is first used.");
        Problem density = (proposal.Unwrap() as ContinuousDistribution)?.Kernel
            ?? new(new Interval(proposal.Min, proposal.Max)) { Kernel = Formula.Of(proposal.LogPdf), IsLogKernel = true };
        return With(problem with { Proposals = [.. problem.Proposals, new(name, density, bound, truncate)] });
    }

    private Declaration With(Problem changed)
    {
        problem = changed;
        return this;
    }
}
