using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Reducing;

/// <summary>How far a kernel's coordinates are changed.</summary>
internal enum Reduction
{
    /// <summary>Every change, also those that reach past the user's bounds.</summary>
    Bold,

    /// <summary>Those that keep the bounds, and leave no direction in the kernel.</summary>
    Careful,

    /// <summary>None.</summary>
    None,
}

/// <summary>
/// Changes the coordinates of a kernel until as few as possible are coupled. Each change is an identity, so which are
/// made decides speed and reach, never the law.
/// </summary>
internal sealed class Reducer(Reduction reduction, Effort effort)
{
    // Tunes: the most summands, and the most that a polynomial or a pole may bring the count to.
    private const int MostSummands = 4_096, FewSummands = 64;

    // Tunes: a coordinate may be changed more than once, but not without end.
    private const int MostChanges = 3 * Axes.Most;

    // Tunes: the effort of one round of algebra, for each node; and that after which nothing more is changed.
    private const int CostOfNode = 150;
    private const long MostEffort = 20_000_000;

    private readonly long limit = effort.Spent + MostEffort;
    private readonly List<Summand> done = [];
    private int count = 1;

    private bool IsBold => reduction == Reduction.Bold;

    public List<Summand> Reduce(Summand kernel)
    {
        Reduce(kernel, MostChanges);
        return done;
    }

    private void Reduce(Summand summand, int changesLeft)
    {
        effort.Spend((long)CostOfNode * summand.Body.Nodes().Count);
        summand = Pruning.Tidy(summand with
        {
            Body = Corners.Anchor(QuadraticTerm.CompleteSquares(summand.Body), summand.Box),
            Conditions = Array.ConvertAll(summand.Conditions, QuadraticTerm.CompleteSquares),
        });
        if (summand.IsEmpty) return;
        if (changesLeft == 0 || effort.Spent > limit || Next(summand) is not { } next)
        {
            done.Add(summand with { Map = Array.ConvertAll(summand.Map, x => Pruning.Apply(x, summand.Box, [])) });
            return;
        }
        count += next.Length - 1;
        foreach (Summand part in next) Reduce(part, changesLeft - 1);
    }

    private Summand[]? Next(Summand summand)
    {
        if (reduction == Reduction.None) return null;
        return Within(Splitting.ByComponents(summand), MostSummands)
            ?? One(NormalAxis.TakeOut(summand, IsBold))
            ?? One(Polar.Change(summand, IsBold, needsSymmetry: true))
            ?? One(Unfolding.Change(summand))
            ?? One(Shear.Change(summand, IsBold))
            ?? Within(Splitting.ByTerms(summand) ?? Splitting.AtPole(summand), FewSummands)
            ?? One(IsBold ? Polar.Change(summand, IsBold, needsSymmetry: false) : null);

        static Summand[]? One(Summand? changed) => changed is null ? null : [changed];
    }

    private Summand[]? Within(Summand[]? parts, int most) => count + parts?.Length - 1 <= most ? parts : null;
}
