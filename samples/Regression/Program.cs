// A logistic regression by exact, independent draws from its posterior. There is no chain, so nothing to tune or diagnose.
using DensityGen;
using DensityGen.Distributions;

(string Name, double Truth)[] coefficients = [("intercept", -0.5), ("dose", 1.2), ("age", -0.7)];
var rng = new Rng(seed: 11);
Patient[] patients = [.. Enumerable.Range(0, 300).Select(_ => Simulate())];

var posterior = new Recovery(patients);
(double intercept, double dose, double age)[] draws = posterior.Sample(rng, 20_000);
Console.WriteLine($"{patients.Length} patients, {draws.Length:N0} draws by {posterior.Info}\n");

Console.WriteLine($"{"",-10}{"Truth",7}{"Median",8}   95% interval");
EmpiricalCdf[] marginals = [new(draws.Select(draw => draw.intercept)), new(draws.Select(draw => draw.dose)), new(draws.Select(draw => draw.age))];
foreach (var ((name, truth), marginal) in coefficients.Zip(marginals))
{
    Console.WriteLine($"{name,-10}{truth,7:F2}{marginal.Quantile(0.5),8:F2}   {marginal.Quantile(0.025):F2} to {marginal.Quantile(0.975):F2}");
}

// Independent draws give any function of the coefficients an honest error.
Estimate chance = MonteCarlo.Expect(posterior, draw => 1 / (1 + Math.Exp(-draw.intercept - draw.dose)), 20_000, seed: 1);
Console.WriteLine($"\nThe chance of recovery at dose 1 and the mean age: {chance}");

Patient Simulate()
{
    double dose = Uniform.Sample(rng, 0, 2), age = Normal.Sample(rng, 0, 1);
    double score = coefficients[0].Truth + coefficients[1].Truth * dose + coefficients[2].Truth * age;
    return new(dose, age, rng.NextDouble() < 1 / (1 + Math.Exp(-score)));
}

/// <summary>The age is in standard deviations from the mean.</summary>
internal sealed record Patient(double Dose, double Age, bool Recovered);

[Density]
internal sealed partial class Recovery(Patient[] patients)
{
    [LogKernel]
    private double LogPosterior(double intercept, double dose, double age)
    {
        // Normal priors with a standard deviation of 5.
        double sum = -(intercept * intercept + dose * dose + age * age) / 50;
        foreach (Patient patient in patients)
        {
            double chance = 1 / (1 + Math.Exp(-(intercept + dose * patient.Dose + age * patient.Age)));
            sum += Math.Log(patient.Recovered ? chance : 1 - chance);
        }
        return sum;
    }
}
