using DensityGen.Engine.Basics;
using DensityGen.Engine.Planning;
using DensityGen.Generator.Model;
using DensityGen.Generator.PerDraw;
using DensityGen.Generator.Planning;
using DensityGen.Generator.Reading.Classes;
using DensityGen.Generator.Reading.Inspection;
using Microsoft.CodeAnalysis;

namespace DensityGen.Generator.Analyzers;

/// <summary>Places a plan's findings in the source, with what their code fixes need.</summary>
internal static class PlanNotes
{
    public static IEnumerable<Note> Of(DensitySpec spec, DensityReading reading, CancellationToken cancellation)
    {
        BuildPlan plan = PlanCache.Get(spec.Problem, cancellation);
        Suggestion? Suggest() => BuildPlanner.Suggest(spec.Problem, plan, cancellation);
        bool hasEnvelope = plan.Refusal is null && BuildPlanner.RefusalWithoutProposals(spec.Problem) is null;
        IEnumerable<Note> notes =
            plan.Findings.Select(finding => OfFinding(finding, spec, reading, Suggest, hasEnvelope));

        // A proposal on the class of several coordinates would be reported once for each.
        notes = notes.GroupBy(note => (note.Id, note.Location)).Select(same => same.First());
        if (plan.Refusal is { } refusal) return notes.Append(OfRefusal(refusal, reading));
        return PlanCache.GetDraw(spec, cancellation) is { } draw ? notes.Concat(OfDraw(draw, reading)) : notes;
    }

    private static IEnumerable<Note> OfDraw(DrawPlan plan, DensityReading reading)
    {
        INamedTypeSymbol type = reading.Methods[0].Method.ContainingType;
        if (plan.Obstacle is { } obstacle)
        {
            string message = $"The static Sample of '{type.Name}' builds an instance for each draw, because {obstacle}";
            yield return new(Ids.SlowDraw, type.Locations[0], message);
        }
        if (plan.IdleTypical is not { } reason) yield break;
        AttributeData typical = type.InstanceConstructors
            .SelectMany(constructor => constructor.Parameters)
            .SelectMany(parameter => parameter.Attributes("Typical"))
            .First();
        yield return new(Ids.SlowDraw, typical.Location(), $"[Typical] has no effect: {reason}");
    }

    private static Note OfFinding(
        Finding finding, DensitySpec spec, DensityReading reading, Func<Suggestion?> suggest, bool hasEnvelope)
    {
        AttributeData attribute = reading.Proposals[finding.Coordinate];
        var note = new Note(finding.Id, attribute.Location(), finding.Message.Replace("{0}", spec.Class.Name));
        if (finding.Id == Ids.ProposalExceedsSupport) return note;
        if (finding.Id == Ids.BoundTooSmall)
        {
            attribute = reading.Proposals.First(proposal => proposal.Named("Bound") is not null);
            double bound = finding.ProvenBound;
            return note with
            {
                Location = attribute.Location("Bound"),
                Facts = Doubles.IsFinite(bound) ? [(FixKeys.Bound, CSharp.Number(bound))] : [],
            };
        }

        bool isShared = reading.Proposals.All(proposal => proposal == attribute);
        bool canRemove = isShared && hasEnvelope;
        note = note with { Facts = canRemove ? [(FixKeys.CanRemove, "")] : [] };
        if ((isShared && finding.BlamesProposal ? suggest() : null) is not { } better)
        {
            string wayOut = canRemove ? "remove the proposal"
                : hasEnvelope ? "remove the proposals"
                : finding.BlamesProposal ? "choose a wider proposal"
                : "one with heavier tails may be easier to prove";
            return note with { Message = $"{note.Message}; {wayOut}" };
        }
        return note with
        {
            Message = $"{note.Message}; {better.Name} would fit",
            Facts =
            [
                .. note.Facts,
                (FixKeys.Family, better.Family),
                (FixKeys.Arguments, string.Join(", ", better.Arguments.Select(CSharp.Number))),
                (FixKeys.Truncate, better.Truncate.ToString()),
                (FixKeys.Acceptance, Show.Percent(better.AcceptanceRate)),
            ],
        };
    }

    private static Note OfRefusal(DensityException refusal, DensityReading reading)
    {
        Role blamed = refusal.Id switch
        {
            Ids.BadInverse => refusal.Reason.StartsWith("The CDF", StringComparison.Ordinal) ? Role.Cdf : Role.Quantile,
            _ => Role.Kernel,
        };
        IMethodSymbol? method = reading.Methods.FirstOrDefault(entry => entry.Role == blamed).Method;
        Location place = refusal.Id == Ids.BadArguments && reading.Proposals.Count > 0
            ? reading.Proposals[0].Location()
            : (method ?? reading.Methods[0].Method).Locations[0];
        var note = new Note(refusal.Id, place, refusal.Reason);
        return refusal.ValidSupport is not { } valid ? note : note with
        {
            Repair = reading.Supports[0].Location(),
            Facts = [(FixKeys.Min, CSharp.Number(valid.Min)), (FixKeys.Max, CSharp.Number(valid.Max))],
        };
    }
}
