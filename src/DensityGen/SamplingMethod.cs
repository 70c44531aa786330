namespace DensityGen;

/// <summary>How a sampler draws.</summary>
public enum SamplingMethod
{
    /// <summary>
    /// Rejection for a declared proposal; inversion for a declared or recognised inverse CDF; else rejection from a
    /// generated envelope.
    /// </summary>
    Auto,

    /// <summary>Draws under an envelope and keeps what lies under the kernel. The fastest method.</summary>
    Rejection,

    /// <summary>Maps one uniform through the inverse CDF, so a larger uniform gives a larger value.</summary>
    Inversion,
}
