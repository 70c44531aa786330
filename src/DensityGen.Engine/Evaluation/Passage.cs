using DensityGen.Engine.Expressions;

namespace DensityGen.Engine.Evaluation;

/// <summary>What is known of how a value runs across a stretch. Each includes those before it.</summary>
internal enum Course
{
    Level,
    Line,
    Monotone,
    Any,
}

/// <summary>A step of a tape on a stretch: its course, and its values at the first and the last double.</summary>
internal struct Passage
{
    public double First, Last;
    public Course Course;

    /// <summary>Its place in the folded tape, or <see cref="None"/> for a level that is not written yet.</summary>
    public int Place;

    /// <summary>The place of a step under it whose outcome changes on the stretch, or <see cref="None"/>.</summary>
    public int Unsettled;

    public const int None = -1;

    public readonly bool IsLevel => Course == Course.Level;

    public readonly bool IsMonotone => Course <= Course.Monotone;

    private readonly bool KeepsSign => (First > 0 && Last > 0) || (First < 0 && Last < 0);

    public static Passage Level(double value) => new() { First = value, Last = value, Place = None, Unsettled = None };

    public readonly bool Is(double value) => IsLevel && First == value;

    /// <summary>The course of a smooth step, from those of its arguments, which are not both level.</summary>
    public static Course CourseOf(in Instruction step, in Passage a, in Passage b)
    {
        Course either = a.Course > b.Course ? a.Course : b.Course;
        Course curved = either > Course.Monotone ? either : Course.Monotone;
        return step.Op switch
        {
            Op.Scale => either,
            Op.Sum when either == Course.Line || a.IsLevel || b.IsLevel => either,
            Op.Product when a.IsLevel || b.IsLevel => either,
            Op.Divide when b.IsLevel => either,
            Op.Divide when a.IsLevel && b.KeepsSign => curved,
            Op.Power when a.KeepsSign => curved,
            Op.Exp or Op.Expm1 or Op.Log or Op.Log1p or Op.Atan or Op.Erf or Op.LogErfc => curved,
            _ => Course.Any,
        };
    }

    /// <summary>A value that is no number at an end may leave its domain anywhere.</summary>
    public readonly Course Checked(Course course) => double.IsNaN(First) || double.IsNaN(Last) ? Course.Any : course;
}
