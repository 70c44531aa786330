[Density]
[Proposal<Normal>(0, 1)]
partial class Student
{
    [Kernel] static double Shape(double x) => Math.Pow(1 + x * x / 3, -2);
}
