using System.Diagnostics.CodeAnalysis;

namespace WpMec.Planning.Sites;

/// <summary>
/// Spreads a loop over the cores in chunks of some milliseconds, so that it never holds a pool thread for long.
/// </summary>
[Experimental("WPMEC")]
public static class Chunks
{
    /// <summary>Calls <paramref name="work"/> with each chunk's start and length. Chunks must not depend on each other.</summary>
    public static void ForEach(int count, int chunkSize, Action<int, int> work, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        if (count <= chunkSize)
        {
            work(0, count);
            return;
        }

        ParallelOptions options = new() { CancellationToken = stop, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(
            0,
            Count(count, chunkSize),
            options,
            chunk => work(chunk * chunkSize, Math.Min(chunkSize, count - (chunk * chunkSize))));
    }

    public static int Count(int count, int chunkSize) => (count + chunkSize - 1) / chunkSize;
}
