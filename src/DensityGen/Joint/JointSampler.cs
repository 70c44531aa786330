using DensityGen.Engine.Tables;

namespace DensityGen;

/// <summary>A loop that draws points of several coordinates.</summary>
internal abstract class JointSampler(int dimension)
{
    public int Dimension => dimension;

    public static JointSampler Of(JointTable table) => table is JointEnvelope envelope
        ? new JointEnvelopeSampler(envelope)
        : new ProbedJointSampler((ProbedJointProposal)table);

    public abstract void Sample(Random rng, Span<double> point);

    /// <summary>Draws points one after another, with the values of as many calls of <see cref="Sample"/>.</summary>
    public virtual void Fill(Random rng, Span<double> points)
    {
        for (; !points.IsEmpty; points = points[dimension..]) Sample(rng, points[..dimension]);
    }
}
