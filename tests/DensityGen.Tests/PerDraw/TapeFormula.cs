using DensityGen.CompilerServices;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;

namespace DensityGen.Tests.PerDraw;

/// <summary>Runs a tape as generated code would run its expression, so that random formulas need no compiler.</summary>
internal readonly struct TapeFormula(Tape tape) : IFormula
{
    public Real<T> At<T>(Real<T> x) where T : struct, IReal<T>
    {
        var values = new Real<T>[tape.Size];
        foreach (var (i, step) in tape.Steps.Index())
        {
            Real<T> a = values[step.A], b = values[step.B];
            values[i] = step.Op switch
            {
                Op.Constant => step.K,
                Op.Variable => x + step.K,
                Op.Sum => a + step.K * b,
                Op.Scale => step.K * a,
                Op.Product => a * b,
                Op.Divide => a / b,
                Op.Power => Exact.Pow(a, step.K),
                Op.Exp => Exact.Exp(a),
                Op.Log => Exact.Log(a),
                Op.Floor => Exact.Floor(a, b),
                Op.LogAddExp => Exact.LogAddExp(a, b),
                Op.IfPositive => new(a.Value.IfPositive(b.Value, values[step.C].Value, (Choice)step.K)),
                _ => new(a.Value.Apply(step.Op)),
            };
        }
        return values[^1];
    }
}
