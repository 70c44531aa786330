namespace DensityGen;

/// <summary>A composed sampler, for plots: it knows what names the parts of its draws.</summary>
internal interface IHasNames
{
    /// <summary>The function that gives each draw, or the sampler that it comes from unchanged.</summary>
    object Origin { get; }
}
