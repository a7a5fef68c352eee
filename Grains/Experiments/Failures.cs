using System.Net.Sockets;
using WpMec.Contracts.Experiments;

namespace WpMec.Grains.Experiments;

/// <summary>Tells the failures that pass, such as a dead silo or a restarting store, from those that do not.</summary>
public static class Failures
{
    public static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);

    /// <summary>How long a client keeps trying: long enough for a whole cluster to be restarted.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static bool IsTransient(Exception error) => error.GetBaseException() is not (WorkFailedException or RefusedException)
        && (error is OrleansException or TimeoutException or SocketException or OperationCanceledException
            or ObjectDisposedException
            || error.GetType().Namespace?.Split('.')[0] is "Orleans" or "StackExchange");

    /// <summary>Makes a call that is safe to repeat, until it succeeds or fails for good.</summary>
    public static async Task<T> RetryAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        long started = TimeProvider.System.GetTimestamp();
        while (true)
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception error) when (IsTransient(error) && TimeProvider.System.GetElapsedTime(started) < Patience)
            {
                await Task.Delay(RetryDelay, cancellation);
            }
        }
    }

    /// <inheritdoc cref="RetryAsync{T}"/>
    public static Task RetryAsync(Func<Task> call, CancellationToken cancellation) => RetryAsync(
        async () =>
        {
            await call();
            return true;
        },
        cancellation);
}
