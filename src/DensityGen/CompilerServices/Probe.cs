using System.ComponentModel;

namespace DensityGen.CompilerServices;

/// <summary>For generated code: calls a method that could not be read.</summary>
/// <param name="point">The arguments.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate double Probe(ReadOnlySpan<double> point);
