namespace DensityGen.Engine;

/// <summary>One of the user's methods: an expression where it could be read, else a delegate of its coordinates.</summary>
internal sealed record Formula(Expr? Expression, PointFunction? Probe = null)
{
    public static Formula Of(Func<double, double> function) => new(null, x => function(x[0]));

    public Func<double, double> ToDelegate()
    {
        if (Probe is { } probe) return x => probe([x]);
        var tape = Tape.Of(Expression!);
        return x => tape.At(x);
    }
}

internal delegate double PointFunction(ReadOnlySpan<double> x);
