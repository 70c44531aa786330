using System.Runtime.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Evaluation;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// Runs a tape on a block of values, one step at a time, so that choosing the step costs next to nothing a value.
/// </summary>
internal static class VectorEvaluator<T> where T : struct, ILanes<T>
{
    /// <summary>
    /// Returns the results, which lie in <paramref name="scratch"/>. The length of x is a whole number of registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<double> Run(Tape tape, Span<double> x, Span<double> scratch)
    {
        Span<double> result = default;
        for (int place = 0; place < tape.Size; place++)
        {
            Instruction step = tape.Steps[place];
            result = scratch.Slice(place * x.Length, x.Length);
            Span<double> a = step.Op == Op.Variable ? x : scratch.Slice(step.A * x.Length, x.Length);
            Span<double> b = scratch.Slice(step.B * x.Length, x.Length);
            Run(step, tape.Tables, a, b, scratch.Slice(step.C * x.Length, x.Length), result);
        }
        return result;
    }

    /// <summary>One step, on the values of its arguments. The result must lie apart from them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(
        in Instruction step, NumberTable[] tables, Span<double> a, Span<double> b, Span<double> c, Span<double> result)
    {
        switch (step.Op)
        {
            case Op.Constant: result.Fill(step.K); break;
            case Op.Variable: Map<Shift>(step, a, b, result); break;
            case Op.Sum: Map<Sum>(step, a, b, result); break;
            case Op.Scale: Map<Scale>(step, a, b, result); break;
            case Op.Product: Map<Product>(step, a, b, result); break;
            case Op.Divide: Map<Divide>(step, a, b, result); break;
            case Op.Abs: Map<Abs>(step, a, b, result); break;
            case Op.Exp: Map<Exp>(step, a, b, result); break;
            case Op.Log: Map<Log>(step, a, b, result); break;
            case Op.Log1p: Map<Log1p>(step, a, b, result); break;
            case Op.LogAddExp: LogAddExp(a, b, result); break;
            case Op.Sin: Map<Wave>(new Instruction(Op.Sin, 0, 0, 0, 0), a, b, result); break;
            case Op.Cos: Map<Wave>(new Instruction(Op.Cos, 0, 0, 0, 1), a, b, result); break;
            case Op.Power: Power(step, a, result); break;
            case Op.IfPositive: Choose(a, b, c, result); break;
            case Op.Rounded or Op.Element or Op.Rank: Steps(step, tables, a, b, result); break;
            default: OneByOne(step.Op, a, b, result); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Map<TStep>(Instruction step, Span<double> a, Span<double> b, Span<double> result)
        where TStep : struct, IStep
    {
        T k = step.K;
        int i = 0;
        for (; i < result.Length && TStep.Accepts(T.Load(ref a.At(i))); i += T.Count)
        {
            TStep.Apply(T.Load(ref a.At(i)), T.Load(ref b.At(i)), k).Store(ref result.At(i));
        }
        if (i == result.Length) return;

        // Apart from the loop, which so makes no call and keeps its registers.
        OneByOne(step.Op, a[i..], b[i..], result.Slice(i, T.Count));
        Map<TStep>(step, a[(i + T.Count)..], b[(i + T.Count)..], result[(i + T.Count)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void LogAddExp(Span<double> a, Span<double> b, Span<double> result)
    {
        for (int i = 0; i < result.Length; i += T.Count)
        {
            T x = T.Load(ref a.At(i)), y = T.Load(ref b.At(i));
            if (Exp.Accepts(x - y)) VectorMath.LogAddExp(x, y).Store(ref result.At(i));
            else OneByOne(Op.LogAddExp, a[i..], b[i..], result.Slice(i, T.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void WholePower(double exponent, Span<double> a, Span<double> result)
    {
        for (int i = 0; i < result.Length; i += T.Count)
        {
            VectorMath.WholePower(T.Load(ref a.At(i)), exponent).Store(ref result.At(i));
        }
    }

    private static void OneByOne(Op op, Span<double> a, Span<double> b, Span<double> result)
    {
        for (int i = 0; i < result.Length; i++) result[i] = Primitives.At(op, a[i], b[i]);
    }

    private static void Steps(
        Instruction step, NumberTable[] tables, Span<double> a, Span<double> b, Span<double> result)
    {
        for (int i = 0; i < result.Length; i++) result[i] = step.At(a[i], b[i], tables);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Choose(Span<double> test, Span<double> then, Span<double> otherwise, Span<double> result)
    {
        for (int i = 0; i < result.Length; i += T.Count)
        {
            T.IfLess(0, T.Load(ref test.At(i)), T.Load(ref then.At(i)), T.Load(ref otherwise.At(i)))
                .Store(ref result.At(i));
        }
    }

    private static void Power(Instruction step, Span<double> a, Span<double> result)
    {
        if (step.K == 2) Map<Product>(step, a, a, result);
        else if (step.K == 0.5) Map<Root>(step, a, a, result);
        else if (step.K == -1) Map<Reciprocal>(step, a, a, result);
        else if (Doubles.IsInteger(step.K) && Math.Abs(step.K) <= Elementary.LargestSquared)
        {
            WholePower(step.K, a, result);
        }
        else if (step.K != -0.5 && !Doubles.IsInteger(step.K))
        {
            Map<Log>(new Instruction(Op.Log, 0, 0, 0, 0), a, a, result);
            Map<Scale>(step, result, result, result);
            Map<Exp>(new Instruction(Op.Exp, 0, 0, 0, 0), result, result, result);
        }
        else
        {
            for (int i = 0; i < result.Length; i++) result[i] = Elementary.Power(a[i], step.K);
        }
    }

    private interface IStep
    {
        /// <summary>Whether the vector form is valid for these arguments.</summary>
        static virtual bool Accepts(T a) => true;

        static abstract T Apply(T a, T b, T k);
    }

    private readonly struct Shift : IStep
    {
        public static T Apply(T a, T b, T k) => a + k;
    }

    private readonly struct Sum : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T a, T b, T k) => a + k * b;
    }

    private readonly struct Scale : IStep
    {
        public static T Apply(T a, T b, T k) => k * a;
    }

    private readonly struct Product : IStep
    {
        public static T Apply(T a, T b, T k) => a * b;
    }

    private readonly struct Divide : IStep
    {
        public static T Apply(T a, T b, T k) => a / b;
    }

    private readonly struct Reciprocal : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T a, T b, T k) => 1 / a;
    }

    private readonly struct Root : IStep
    {
        public static T Apply(T a, T b, T k) => T.Sqrt(a);
    }

    private readonly struct Abs : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T a, T b, T k) => a & T.Bits(long.MaxValue);
    }

    private readonly struct Exp : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Accepts(T a) => T.AllBetween(a, -VectorMath.ExpLimit, VectorMath.ExpLimit);

        public static T Apply(T a, T b, T k) => VectorMath.Exp(a);
    }

    private readonly struct Log : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Accepts(T a) => T.AllBetween(a, Elementary.SmallestNormal, double.MaxValue);

        public static T Apply(T a, T b, T k) => VectorMath.Log(a);
    }

    private readonly struct Log1p : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Accepts(T a) => Log.Accepts(1 + a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Apply(T a, T b, T k) => VectorMath.Log1p(a);
    }

    private readonly struct Wave : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Accepts(T a) => T.AllBetween(a, -Trigonometry.ExactLimit, Trigonometry.ExactLimit);

        public static T Apply(T a, T b, T k) => VectorMath.ShiftedSine(a, k);
    }
}
