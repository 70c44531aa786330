using DensityGen.Engine.Basics;

namespace DensityGen.Engine.Numerics;

/// <summary>A running sum whose error does not grow with the number of terms (Neumaier).</summary>
internal struct CompensatedSum
{
    private double sum, lost;

    public readonly double Value => Doubles.IsFinite(sum) ? sum + lost : sum;

    /// <summary>
    /// The sum before each term, and from each term on. Each is summed from its own end, to keep a small tail's digits.
    /// </summary>
    public static (double[] Before, double[] From) FromBothEnds(double[] terms)
    {
        double[] before = new double[terms.Length + 1], from = new double[terms.Length + 1];
        CompensatedSum left = default, right = default;
        for (int i = 0, j = terms.Length - 1; j >= 0; i++, j--)
        {
            left.Add(terms[i]);
            right.Add(terms[j]);
            (before[i + 1], from[j]) = (left.Value, right.Value);
        }
        return (before, from);
    }

    public void Add(double term)
    {
        double next = sum + term;
        lost += Math.Abs(sum) >= Math.Abs(term) ? sum - next + term : term - next + sum;
        sum = next;
    }
}
