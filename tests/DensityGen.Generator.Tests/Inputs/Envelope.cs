[Density]
partial class TwoBells
{
    [Kernel] static double Shape(double x) => 0.3 * Bell(x + 2) + 0.7 * Bell(x - 1.5);

    static double Bell(double z) => Math.Exp(-z * z / 2);
}
