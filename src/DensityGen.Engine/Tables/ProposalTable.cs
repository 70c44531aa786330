using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;

namespace DensityGen.Engine.Tables;

/// <summary>Rejection from a declared proposal, which is itself drawn from boxes.</summary>
internal sealed class ProposalTable(BoxTable proposal, Outline ratio, ushort[] thresholds, double[] numbers)
    : SamplingTable
{
    public const int ThresholdBits = 15;

    public readonly BoxTable Proposal = proposal;

    /// <summary>
    /// log(kernel / proposal) on [Min, Max], up to a constant; <see cref="LogBound"/> is on the same scale.
    /// </summary>
    public readonly Outline Ratio = ratio;

    /// <summary>
    /// For each slot of the proposal: a uniform below the first is accepted, and one from the second on rejected.
    /// </summary>
    public readonly ushort[] Thresholds = thresholds;

    public readonly double LogBound = numbers[0], Min = numbers[1], Max = numbers[2], AcceptanceRate = numbers[3];

    public static ProposalTable Build(
        BoxTable proposal, Outline ratio, double logBound, Interval support, double acceptanceRate)
    {
        const int Scale = 1 << ThresholdBits;
        ushort[] thresholds = new ushort[2 * BoxTable.Slots];
        for (int slot = 0; slot < BoxTable.Slots; slot++)
        {
            // Rounded outward, so that only the exact test decides between the two.
            Interval chance = Chance(proposal.Edges[slot], proposal.Edges[slot + 1]);
            thresholds[2 * slot] = (ushort)Math.Floor(Math.Min(chance.Lo, 1) * Scale);
            thresholds[2 * slot + 1] = (ushort)Math.Ceiling(Math.Min(chance.Hi, 1) * Scale);
        }
        return new(proposal, ratio, thresholds, [logBound, support.Lo, support.Hi, acceptanceRate]);

        Interval Chance(double left, double right)
        {
            if (!ratio.IsProven || BoxTable.IsRemainder(left)) return new(0, 1);
            if (right < support.Lo || left > support.Hi) return 0;
            Interval inside = (ratio.Range(ratio.Find(left), left, right) - logBound).Exp();
            return left < support.Lo || right > support.Hi ? inside.Hull(0) : inside;
        }
    }

    public static ProposalTable ReadBody(ref TableReader reader) =>
        new((BoxTable)Read(ref reader), StoredOutline.Read(ref reader), reader.Array<ushort>(), reader.Array<double>());

    public override void Write(TableWriter writer)
    {
        writer.WriteNumbers((int)Kind.Proposal);
        Proposal.Write(writer);
        Ratio.Write(writer);
        writer.Write(Thresholds);
        writer.WriteNumbers(LogBound, Min, Max, AcceptanceRate);
    }
}
