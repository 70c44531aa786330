using System.Text.RegularExpressions;

namespace DensityGen.Generator.Tests.RandomDensities;

internal enum Outcome
{
    Right,

    /// <summary>The reference failed. The relations that need none were still checked.</summary>
    Unjudged,

    /// <summary>It draws rightly, and refuses one of its functions.</summary>
    PartlyRefused,
    Refused,
    Wrong,
}

/// <summary>The worst that has been seen of one density.</summary>
internal sealed partial class Verdict
{
    public Outcome Outcome { get; private set; }

    public string Evidence { get; private set; } = "";

    public bool IsProven { get; set; }

    /// <summary>The evidence with its numbers left out, by which like refusals are counted.</summary>
    public string Cause => Numbers().Replace(Evidence, "#") is var text && text.Length > 110 ? text[..110] : text;

    public void Note(Outcome outcome, string evidence)
    {
        if (outcome > Outcome) (Outcome, Evidence) = (outcome, evidence);
    }

    /// <summary>Runs a check, which the density may refuse. Any other exception is a fault.</summary>
    public bool Try(string what, Action check, Outcome ifRefused = Outcome.PartlyRefused)
    {
        try
        {
            check();
            return true;
        }
        catch (DensityException refusal)
        {
            Note(ifRefused, $"{what}: {refusal.Message}");
        }
        catch (Exception error)
        {
            Note(Outcome.Wrong, $"{what}: {error}");
        }
        return false;
    }

    public void Require(bool holds, FormattableString evidence)
    {
        if (!holds) Note(Outcome.Wrong, FormattableString.Invariant(evidence));
    }

    /// <summary>A value is the expected one to within a tolerance; an infinity or a NaN is exactly so.</summary>
    public void RequireClose(string what, double actual, double expected, double tolerance) =>
        Require(double.IsFinite(expected) ? Math.Abs(actual - expected) <= tolerance : actual.Equals(expected), $"{what} is {actual:R}, not {expected:R}");

    /// <summary>A count of draws fits a probability in a range. It fails a right sampler about once in 10¹⁰ times.</summary>
    public void RequireShare(string what, int count, int draws, double least, double most)
    {
        static double Slack(double p, int draws) => 6.5 * Math.Sqrt(draws * Math.Max(0, p * (1 - p))) + 8;
        Require(count >= draws * least - Slack(least, draws) && count <= draws * most + Slack(most, draws), $"{count} of {draws} draws are {what}, for a probability of {least:G6} to {most:G6}");
    }

    [GeneratedRegex(@"-?(\b\d[\d.,]*(E[-+]\d+)?|∞)")]
    private static partial Regex Numbers();
}
