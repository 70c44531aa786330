using DensityGen.Engine.Basics;
using DensityGen.Engine.Expressions;
using DensityGen.Engine.Numerics;

namespace DensityGen.Generator.Symbolic;

/// <summary>
/// Finds the conditions under which the fixed parts of expressions, computed in doubles, neither overflow, underflow
/// nor divide by 0. The parameters must be the more moderate the higher the powers that they are raised to.
/// </summary>
internal static class Magnitudes
{
    // Guards: no fixed part may lie more powers of ten from 1, which leaves room for a factor such as log u.
    private const double MostDecades = 290;

    // Guards: a sum that cancels, or a function near its zero, may be so many powers of ten smaller than its inputs.
    private const double CancelledDecades = 17;

    // Tunes: the limits on the parameters that are tried, as powers of ten.
    private static readonly (double Decades, double Limit)[] Steps =
        [(250, 1e250), (120, 1e120), (75, 1e75), (50, 1e50), (30, 1e30), (15, 1e15), (6, 1e6), (3, 1e3)];

    /// <summary>False if no limit would do.</summary>
    /// <param name="expressions">Those that will be evaluated.</param>
    /// <param name="leaves">Their parameters.</param>
    /// <param name="conditions">Gets the conditions.</param>
    /// <param name="allowsLogOfZero">Whether -∞ may stand for a weight of 0, as it may among intervals.</param>
    public static bool Require(
        IEnumerable<Expr> expressions, Leaves leaves, Conditions conditions, bool allowsLogOfZero = false)
    {
        Expr[] roots = [.. expressions];
        List<Expr> nodes = [.. roots.SelectMany(root => root.Nodes()).Distinct()];
        var (decades, limit) = Steps.FirstOrDefault(step => StaysInRange(nodes, step.Decades));
        Test ofLog = allowsLogOfZero ? Test.NonNegative : Test.Positive;
        HashSet<(Expr Node, Expr Context)> seen = [];
        return decades > 0 && roots.All(root => Visit(root, 1));

        // The context is positive where a node is used.
        bool Visit(Expr node, Expr context)
        {
            if (!seen.Add((node, context))) return true;
            bool isOutermostChoice = node.Op == Op.IfPositive && node.Args[0].IsCoefficient() && context.Is(1);
            if (isOutermostChoice && node.Args is [var test, var then, var otherwise])
            {
                return Visit(test, context)
                    && Visit(then, Algebra.IfPositive(test, 1, 0))
                    && Visit(otherwise, Algebra.IfPositive(test, 0, 1));
            }

            // C# computes these as they are written, overflow and all.
            if (node.Op == Op.Rounded && node.IsFixed()) return Need(node, Test.Moderate, limit, context);
            return node.Args.All(argument => Visit(argument, context)) && Own(node, context);
        }

        bool Own(Expr node, Expr context) => node.Op switch
        {
            Op.Parameter when !node.IsWhole && leaves[node] is HostLeaf => Need(node, Test.Moderate, limit, 1),
            Op.Product => node.Args.Select((factor, i) => OfPower(factor, node.Weights[i], context)).All(ok => ok),
            Op.Exp or Op.Expm1 => Need(node.Args[0], Test.AtMost, Math.Floor(Elementary.Log(limit)), context),
            Op.Log => Need(node.Args[0], ofLog, 0, context),
            Op.Log1p => Need(1 + node.Args[0], ofLog, 0, context),
            Op.LogGamma => Need(node.Args[0], Test.Positive, 0, context),
            Op.Floor => Need(node.Args[1], Test.NonZero, 0, context),
            Op.Fold => Need(node, Test.Moderate, limit, context),
            _ => true,
        };

        bool OfPower(Expr basis, double exponent, Expr context) => Doubles.IsInteger(exponent)
            ? exponent > 0 || Need(basis, Test.NonZero, 0, context)
            : Need(basis, exponent > 0 ? Test.NonNegative : Test.Positive, 0, context);

        bool Need(Expr value, Test test, double bound, Expr context) => !value.IsFixed() || leaves.NeedsCarried(value)
            || conditions.Require(Algebra.IfPositive(context, value, 1), test, bound);
    }

    /// <summary>Bounds |log₁₀| of the fixed part of each node that is not 0.</summary>
    private static bool StaysInRange(List<Expr> nodes, double ofParameter)
    {
        Dictionary<Expr, double> decades = [];
        foreach (Expr node in nodes)
        {
            double own = node.Op switch
            {
                Op.Constant => Decades(node.Value),
                Op.Parameter or Op.Exp or Op.Expm1 or Op.Fold or Op.Rounded => ofParameter,
                Op.Product => node.Args.Select((factor, i) => Math.Abs(node.Weights[i]) * Of(factor)).Sum(),
                Op.Sum => node.Args.Select((term, i) => Decades(node.Weights[i]) + decades[term]).Max(),
                Op.Log => 0,
                Op.LogErfc => 2 * Of(node.Args[0]),
                _ => node.Args.Select(Of).DefaultIfEmpty().Max(),
            };
            bool mayCancel = node.Op is not (Op.Constant or Op.Parameter or Op.Product or Op.Abs) && !node.IsScaledTerm;
            decades[node] = node.IsFixed() || node.Op == Op.Product ? own + (mayCancel ? CancelledDecades : 0) : 0;
            if (node.HasParameters() && Math.Max(own, decades[node]) > MostDecades && IsComputed(node)) return false;
        }
        return true;

        double Of(Expr argument) => argument.IsFixed() ? decades[argument] : 0;

        static bool IsComputed(Expr node) => node.IsFixed() || node.Op is Op.Product or Op.Sum;
    }

    private static double Decades(double constant)
    {
        if (constant == 0 || !Doubles.IsFinite(constant)) return 0;
        return Math.Abs(Elementary.Log(Math.Abs(constant)) / Elementary.Log(10));
    }
}
