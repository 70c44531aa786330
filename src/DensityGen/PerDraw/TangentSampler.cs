using System.Runtime.CompilerServices;
using DensityGen.CompilerServices;
using DensityGen.Engine.Basics;
using DensityGen.Engine.Covering;
using DensityGen.Engine.Numerics;

namespace DensityGen;

/// <summary>
/// Rejection under two tangents of a concave log kernel, one on each side of its peak. Any tangent lies above such a
/// kernel, and intervals enclose each. For a normal law it accepts 76%.
/// </summary>
internal static class TangentSampler
{
    // Tunes: past so many attempts, or tries to place a tangent, a slower method takes over.
    private const int MostAttempts = 40, MostTries = 24;

    // Guards: a tangent touches no further below the peak than the second, so its rounding is that of the bulk.
    // Tunes: and no nearer than the first. Its distance is changed by the third factor until it does.
    private const double LeastDrop = 0.08, MostDrop = 6, FirstAdjustment = 4;

    // Tunes: sides whose tops differ by less are raised to one height.
    private const double SameHeight = 0.01;

    // Guards: e to minus this is below the share that may lie beyond the reach.
    private const double DropAtReach = 17;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryDraw<T>(Random rng, T logKernel, Axis axis, out double x) where T : struct, IFormula
    {
        x = 0;
        var kernel = new Evaluator<T>(logKernel);
        Interval support = axis.Support;
        if (!(support.Lo < support.Hi) || !Peak.TryFind(ref kernel, support, out Peak peak)) return false;
        if (!TryTouch(ref kernel, support, peak, -1, out Tangent left)) return false;
        if (!TryTouch(ref kernel, support, peak, 1, out Tangent right)) return false;

        // The envelope is right wherever its two sides meet, and least where the tangents cross.
        double meeting = Doubles.Clamp(Crossing(left, right, peak.X), support.Lo, support.Hi);
        double start = axis.IsDiscrete ? Math.Ceiling(meeting) : meeting;
        var below = new Side(left, start - 2 * axis.Margin, support.Lo, -1, axis);
        var above = new Side(right, start, support.Hi, 1, axis);
        if (!below.IsWithinReach(axis) || !above.IsWithinReach(axis)) return false;

        // The sides of a real kernel meet at one height but for rounding, which spares an exponential.
        double lead = above.Top - below.Top;
        bool areLevel = Math.Abs(lead) < SameHeight;
        if (areLevel) below.Top = above.Top = Math.Max(below.Top, above.Top);
        double weightAbove = areLevel || below.Span == 0 ? above.Span : above.Span * Elementary.Exp(lead);
        double total = below.Span + weightAbove;
        if (!(total < Doubles.Infinity)) return false;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            ref Side side = ref total * Words.NextOpen(rng) < below.Span ? ref below : ref above;
            x = side.Draw(rng, axis, out double height);
            if (axis.Holds(x) && kernel.Reaches(x, height - Variates.Exponential(rng))) return true;
        }
        return false;
    }

    private static double Crossing(in Tangent left, in Tangent right, double otherwise)
    {
        double gap = right.Value.Hi - right.Slope.Hi * (right.X - left.X) - left.Value.Hi;
        double crossing = left.X + gap / (left.Slope.Hi - right.Slope.Hi);
        return crossing >= left.X && crossing <= right.X ? crossing : otherwise;
    }

    /// <summary>Finds a tangent on one side of the peak, or as near to the end of the support as matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryTouch<T>(
        ref Evaluator<T> kernel, Interval support, in Peak peak, double direction, out Tangent tangent)
        where T : struct, IFormula
    {
        double farthest = (direction > 0 ? support.Hi - peak.X : peak.X - support.Lo) / 2;
        double distance = peak.Spread, adjustment = FirstAdjustment, lastSign = 0;
        for (int attempt = 0; attempt < MostTries; attempt++)
        {
            distance = Math.Min(distance, farthest);
            double x = peak.X + direction * distance;
            Ball touch = kernel.Touch(x);
            tangent = new(x, touch.Value, touch.Slope);
            double drop = peak.Height - tangent.Value.Lo;
            bool isTooNear = drop < LeastDrop && distance < farthest, isTooFar = !(drop <= MostDrop);
            if (!isTooNear && !isTooFar) return tangent.IsSharp;

            double sign = isTooNear ? 1 : -1;
            if (sign == -lastSign) adjustment = Math.Sqrt(adjustment);
            distance = isTooNear ? distance * adjustment : distance / adjustment;
            lastSign = sign;
        }
        tangent = default;
        return false;
    }

    private readonly record struct Tangent(double X, Interval Value, Interval Slope)
    {
        /// <summary>Whether neither the kernel's rounding nor that of x leaves much open.</summary>
        public bool IsSharp => Value.Width + Slope.Magnitude * Math.Abs(X) * Doubles.Ulp <= Limits.BoundedNoise;
    }

    /// <summary>One side of the envelope: it falls away from its start, or is level if the support ends soon.</summary>
    private struct Side
    {
        private readonly double start, direction, length, rate, scale;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Side(in Tangent tangent, double start, double end, double direction, in Axis axis)
        {
            (this.start, this.direction) = (start, direction);
            length = direction * (end - start) + 2 * axis.Margin;
            rate = direction > 0 ? -tangent.Slope.Hi : tangent.Slope.Lo;
            double run = start - tangent.X, rise = run * (run > 0 ? tangent.Slope.Hi : tangent.Slope.Lo);
            Top = tangent.Value.Hi + rise + Outline.LineRounding * (Math.Abs(tangent.Value.Hi) + Math.Abs(rise));
            if (rate * length > 1)
            {
                scale = 1 / rate;
                Span = axis.IsDiscrete ? -1 / Elementary.Expm1(-rate) : scale;
                return;
            }
            if (rate < 0 && length > 0) Top -= rate * (length - 2 * axis.Margin);
            (rate, Span) = (0, length);
        }

        public double Top { get; set; }

        /// <summary>Its mass, for a top of 0.</summary>
        public double Span { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool IsWithinReach(in Axis axis)
        {
            double room = axis.Reach - direction * start;
            return Math.Abs(start) <= axis.Reach && (length - 2 * axis.Margin <= room || rate * room > DropAtReach);
        }

        /// <summary>A point, which may lie past the end, and the height of the envelope there.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double Draw(Random rng, in Axis axis, out double height)
        {
            double distance = rate > 0 ? Variates.Exponential(rng) * scale : Words.NextOpen(rng) * length;
            if (axis.IsDiscrete) distance = Math.Floor(distance);
            height = Top - rate * distance;
            return start + direction * distance;
        }
    }
}
