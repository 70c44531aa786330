using System.Runtime.ExceptionServices;

namespace DensityGen;

/// <summary>Shares numbered jobs among threads that each have their own state.</summary>
internal static class Workers
{
    /// <summary>How many workers to make; 0 threads stands for all cores.</summary>
    public static int Count(int threads, long jobs) =>
        (int)Math.Max(1, Math.Min(Math.Min(threads == 0 ? Environment.ProcessorCount : threads, 256), jobs));

    /// <summary>
    /// Runs every job. If some fail, the failure of the lowest-numbered one is thrown as itself, as on one thread.
    /// </summary>
    public static void Run<TWorker>(TWorker[] workers, int jobs, Action<TWorker, int> run)
    {
        int next = -1, failedJob = int.MaxValue;
        ExceptionDispatchInfo? failure = null;
        if (workers.Length == 1) Work(0);
        else Parallel.For(0, workers.Length, Work);
        failure?.Throw();

        void Work(int worker)
        {
            for (int job; (job = Interlocked.Increment(ref next)) < jobs && job < Volatile.Read(ref failedJob);)
            {
                try
                {
                    run(workers[worker], job);
                }
                catch (Exception error)
                {
                    lock (workers)
                    {
                        if (job < failedJob) (failedJob, failure) = (job, ExceptionDispatchInfo.Capture(error));
                    }
                }
            }
        }
    }
}
