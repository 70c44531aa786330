namespace DensityGen;

/// <summary>
/// A fault in a density that only shows at run time, such as parameters that leave it an infinite mass.
/// </summary>
public partial class DensityException;
