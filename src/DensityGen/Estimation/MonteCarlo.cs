namespace DensityGen;

/// <summary>
/// Estimates expectations from draws, in constant memory and with the same result for any number of threads.
/// </summary>
public static class MonteCarlo
{
    /// <summary>Estimates E[h(X)] by the mean of h over draws of X.</summary>
    /// <exception cref="InvalidOperationException">h returned NaN or an infinity; the message says where.</exception>
    public static Estimate Expect<T>(
        ISampler<T> sampler, Func<T, double> h, long count, long seed, MonteCarloOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(sampler);
        return new Run<T>(Estimator.Plain, sampler, null, h, count, seed, options).Execute(null);
    }

    /// <summary>
    /// Estimates E[h(X)] under the target from draws of the proposal, each weighted by target / proposal.
    /// </summary>
    /// <exception cref="InvalidOperationException">h returned NaN or an infinity, or every weight is 0.</exception>
    public static Estimate Importance<T>(
        IDistribution<T> target,
        IDistribution<T> proposal,
        Func<T, double> h,
        long count,
        long seed,
        MonteCarloOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(target);
        ArgumentNullException.ThrowIfNull(proposal);
        (double, double) LogDensities(T x) => (target.LogPdf(x), proposal.LogPdf(x));
        return new Run<T>(Estimator.Importance, proposal, LogDensities, h, count, seed, options)
            .Execute(SupportCheck.Missed(target, proposal));
    }

    /// <summary>
    /// Estimates E[h(X)] for a density known up to a constant, and that constant as
    /// <see cref="Estimate.LogNormalizer"/>.
    /// </summary>
    /// <remarks>
    /// The kernel must be -∞ outside the target's support: it is also tried beyond the proposal's, to see if any is
    /// missed.
    /// </remarks>
    /// <exception cref="InvalidOperationException">
    /// h or the kernel returned NaN or an infinity, or every weight is 0.
    /// </exception>
    public static Estimate SelfNormalized<T>(
        Func<T, double> logKernel,
        IDistribution<T> proposal,
        Func<T, double> h,
        long count,
        long seed,
        MonteCarloOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(logKernel);
        ArgumentNullException.ThrowIfNull(proposal);
        (double, double) LogDensities(T x) => (logKernel(x), proposal.LogPdf(x));
        return new Run<T>(Estimator.SelfNormalized, proposal, LogDensities, h, count, seed, options)
            .Execute(SupportCheck.Missed(logKernel, proposal));
    }
}
