using DensityGen.Engine.Numerics;
using static DensityGen.Engine.Basics.Doubles;

namespace DensityGen.Engine.Evaluation;

/// <summary>One term C sᵖ λᵏ of a <see cref="Series"/>.</summary>
internal readonly record struct SeriesTerm(Interval Coefficient, double P, double K)
{
    public bool IsConstant => P == 0 && K == 0;

    /// <summary>Whether sᵖ λᵏ is unbounded as s goes to 0.</summary>
    public bool Grows => P < 0 || (P == 0 && K > 0);

    public Interval Range => Coefficient * BasisRange(P, K);

    public Interval RangeOver(SeriesTerm other) => Coefficient * BasisRange(P - other.P, K - other.K);

    /// <summary>
    /// The most by which this term, whose coefficient may be positive, can exceed rate × the basis of one that grows
    /// faster: its own basis is at most M Bᶿ for some θ below 1, and c M Bᶿ - rate B has a maximum.
    /// </summary>
    public double MostAbove(SeriesTerm faster, double rate)
    {
        if (Coefficient.Hi <= 0) return 0;
        double theta = faster.P == 0 ? K / faster.K : (P / faster.P + 1) / 2;
        if (!(theta < 0.99)) return Infinity;
        double size = Coefficient.Hi * BasisRange(P - theta * faster.P, faster.P == 0 ? 0 : K - theta * faster.K).Hi;
        return (1 + 1e-9) * size * (1 - theta) * Elementary.Power(size * theta / rate, theta / (1 - theta)) + double.Epsilon;
    }

    private static Interval BasisRange(double p, double k)
    {
        if (p == 0 && k == 0) return 1;
        if (p < 0 || (p == 0 && k > 0)) return BasisRange(-p, -k).Reciprocal();
        return new(0, k <= p ? 1 : (1 + 1e-9) * Elementary.Exp(p - k + k * Elementary.Log(k / p)));
    }
}

/// <summary>
/// Encloses a function of s on all of (0, 1] as a sum of terms C sᵖ λᵏ, where λ = 1 - log s and each C is an interval
/// that holds some function of s. With s the distance to a pole, or 1 / x in a tail, this bounds a kernel where plain
/// intervals give only ∞ - ∞. Terms are in order, the fastest growing first.
/// </summary>
internal sealed class Series
{
    private const int MostTerms = 7;

    private Series(SeriesTerm[] terms) => Terms = terms;

    /// <summary>-log s.</summary>
    public static Series Depth { get; } = Term(1, 0, 1) - 1;

    public SeriesTerm[] Terms { get; }

    public bool Grows => Terms.Length > 0 && Terms[0].Grows;

    public bool IsLogOfZero => Coefficient(0, 0).Hi == -Infinity;

    public Interval Range
    {
        get
        {
            Interval bounded = 0, growing = 0, relative = 0;
            foreach (SeriesTerm term in Terms)
            {
                if (term.Grows) (growing, relative) = (growing + term.Range, relative + term.RangeOver(Terms[0]));
                else bounded += term.Range;
            }
            if (!Grows) return bounded;
            growing = growing.Clip((Terms[0] with { Coefficient = relative }).Range);
            if (growing.Hi == Infinity && Terms[0].Coefficient.Hi < 0) growing = new(growing.Lo, Crest());
            else if (growing.Lo == -Infinity && Terms[0].Coefficient.Lo > 0) growing = new(-(-this).Crest(), growing.Hi);
            return bounded + growing;
        }
    }

    public static Series Term(Interval coefficient, double p, double k = 0) => new(coefficient.IsZero ? [] : [new(coefficient, p, k)]);

    public static implicit operator Series(Interval constant) => Term(constant, 0);

    public static implicit operator Series(double constant) => Term(constant, 0);

    public static Series operator +(Series a, Series b) => Collect([.. a.Terms, .. b.Terms]);

    public static Series operator -(Series a) => a.Scale(-1);

    public static Series operator -(Series a, Series b) => a + -b;

    public static Series operator *(Series a, Series b)
    {
        var terms = new SeriesTerm[a.Terms.Length * b.Terms.Length];
        int count = 0;
        foreach (SeriesTerm left in a.Terms)
        {
            foreach (SeriesTerm right in b.Terms) terms[count++] = new(left.Coefficient * right.Coefficient, left.P + right.P, left.K + right.K);
        }
        return Collect(terms);
    }

    public Series Scale(double factor)
    {
        var terms = new SeriesTerm[factor == 0 ? 0 : Terms.Length];
        for (int i = 0; i < terms.Length; i++) terms[i] = Terms[i] with { Coefficient = factor * Terms[i].Coefficient };
        return new(terms);
    }

    /// <summary>The square, whose terms C² are known not to be negative.</summary>
    public Series Square()
    {
        var terms = new List<SeriesTerm>();
        for (int i = 0; i < Terms.Length; i++)
        {
            for (int j = i; j < Terms.Length; j++)
            {
                Interval product = i == j ? Terms[i].Coefficient.Power(2) : 2 * (Terms[i].Coefficient * Terms[j].Coefficient);
                terms.Add(new(product, Terms[i].P + Terms[j].P, Terms[i].K + Terms[j].K));
            }
        }
        return Collect([.. terms]);
    }

    public Interval Coefficient(double p, double k)
    {
        foreach (SeriesTerm term in Terms)
        {
            if (term.P == p && term.K == k) return term.Coefficient;
        }
        return 0;
    }

    public Series Without(double p, double k) => new(Array.FindAll(Terms, term => term.P != p || term.K != k));

    /// <summary>The series divided by the sᵖ λᵏ of its first term, which leaves it bounded.</summary>
    public Series OverLeadingBasis() => new(Array.ConvertAll(Terms, term => term with { P = term.P - Terms[0].P, K = term.K - Terms[0].K }));

    /// <summary>Encloses a function that at each s equals this one or the other.</summary>
    public Series Hull(Series other)
    {
        if (IsLogOfZero || other.IsLogOfZero) return (IsLogOfZero ? other : this) + new Interval(-Infinity, 0);
        return Collect([.. Terms.Concat(other.Terms).Select(t => (t.P, t.K)).Distinct()
            .Select(b => new SeriesTerm(Coefficient(b.P, b.K).Hull(other.Coefficient(b.P, b.K)), b.P, b.K))]);
    }

    /// <summary>An upper bound on the growing terms, where the fastest is negative and so outruns the others in the end.</summary>
    private double Crest()
    {
        SeriesTerm[] slower = Array.FindAll(Terms, term => term.Grows && (term.P, term.K) != (Terms[0].P, Terms[0].K));
        return (1 + 1e-9) * slower.Sum(term => term.MostAbove(Terms[0], -Terms[0].Coefficient.Hi / slower.Length)) is var crest && crest >= 0 ? crest : Infinity;
    }

    private static Series Collect(SeriesTerm[] terms)
    {
        SortByGrowth(terms);
        int kept = 0;
        for (int i = 0; i < terms.Length;)
        {
            SeriesTerm first = terms[i];
            Interval sum = first.Coefficient;
            double magnitude = sum.Magnitude;
            for (i++; i < terms.Length && terms[i].P == first.P && terms[i].K == first.K; i++) sum += terms[i].Coefficient;
            if (first.IsConstant && sum.Hi == -Infinity) return -Infinity;

            // As in SumBuilder, coefficients that cancel to within their rounding are meant to cancel.
            if (sum.IsZero || (sum.Contains(0) && sum.Width < 256 * Ulp * magnitude && IsFinite(magnitude))) continue;

            // Only terms that vanish are folded away, while that is possible: the others carry the scale.
            if (kept < MostTerms || (first.IsConstant && kept < 2 * MostTerms)) terms[kept++] = first with { Coefficient = sum };
            else terms[kept - 1] = terms[kept - 1] with { Coefficient = terms[kept - 1].Coefficient + (first with { Coefficient = sum }).RangeOver(terms[kept - 1]) };
        }
        Array.Resize(ref terms, kept);
        return new(terms);
    }

    /// <summary>An insertion sort: it is stable, and the lists are short. Exponents that differ by rounding become one.</summary>
    private static void SortByGrowth(SeriesTerm[] terms)
    {
        for (int i = 0; i < terms.Length; i++)
        {
            SeriesTerm term = Math.Abs(terms[i].P) < 1e-14 ? terms[i] with { P = 0 } : terms[i];
            int at = i;
            for (; at > 0; at--)
            {
                SeriesTerm before = terms[at - 1];
                if (AreWithin(before.P, term.P, 8)) term = term with { P = before.P };
                if (before.P < term.P || (before.P == term.P && before.K >= term.K)) break;
                terms[at] = before;
            }
            terms[at] = term;
        }
    }
}
