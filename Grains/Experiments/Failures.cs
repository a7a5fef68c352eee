using System.Net.Sockets;
using Orleans.Runtime.Messaging;
using Orleans.Serialization;
using Orleans.Storage;
using WpMec.Contracts.Experiments;

namespace WpMec.Grains.Experiments;

/// <summary>Tells the failures that pass, such as a dead silo or a restarting store, from those that do not.</summary>
public static class Failures
{
    public static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);

    /// <summary>How long a client keeps trying: long enough for a whole cluster to be restarted.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>A call to a cluster times out by then, so the rest of a longer wait was spent suspended.</summary>
    private static readonly TimeSpan LongestAttempt = TimeSpan.FromSeconds(30);

    public static bool IsTransient(Exception error) => !Causes(error).Any(IsLasting)
        && (error is OrleansException or TimeoutException or SocketException or OperationCanceledException
            or ObjectDisposedException
            || TypeNameOf(error).Split('.')[0] is "Orleans" or "StackExchange");

    /// <summary>What to tell the user of a failure that will not pass.</summary>
    public static string Describe(Exception error) => Causes(error).FirstOrDefault(IsSerialization) is { } cause
        ? $"A message or stored state cannot be encoded or decoded. Check that all silos run one release. {cause.Message}"
        : error.GetBaseException().Message;

    /// <summary>Makes a call that is safe to repeat, until it succeeds or fails for good.</summary>
    /// <exception cref="TimeoutException">It has kept failing for five minutes since it first failed.</exception>
    public static Task<T> RetryAsync<T>(Func<Task<T>> call, CancellationToken cancellation) =>
        RetryAsync(call, TimeProvider.System, cancellation);

    /// <inheritdoc cref="RetryAsync{T}(Func{Task{T}}, CancellationToken)"/>
    public static Task RetryAsync(Func<Task> call, CancellationToken cancellation) => RetryAsync(
        async () =>
        {
            await call();
            return true;
        },
        cancellation);

    internal static async Task<T> RetryAsync<T>(Func<Task<T>> call, TimeProvider clock, CancellationToken cancellation)
    {
        TimeSpan spent = TimeSpan.Zero;
        long? lastFailure = null;
        while (true)
        {
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception error) when (IsTransient(error))
            {
                cancellation.ThrowIfCancellationRequested();
                TimeSpan attempt = lastFailure is { } last ? clock.GetElapsedTime(last) : TimeSpan.Zero;
                spent += attempt < LongestAttempt ? attempt : LongestAttempt;
                if (spent >= Patience)
                {
                    throw new TimeoutException(
                        "The silos have not answered for five minutes. Check that they and their store are running, "
                            + "then run the same command again.",
                        error);
                }

                lastFailure = clock.GetTimestamp();
                await Task.Delay(RetryDelay, clock, cancellation);
            }
        }
    }

    private static IEnumerable<Exception> Causes(Exception error)
    {
        for (Exception? cause = error; cause is not null; cause = cause.InnerException)
        {
            yield return cause;
        }
    }

    private static bool IsLasting(Exception error) => (IsSerialization(error) && !StandsForRedisFailure(error))
        || error is WorkFailedException or RefusedException or OrleansConfigurationException or BadProviderConfigException;

    /// <summary>Redis's own exceptions have no codec, and that is all that a caller on another silo hears of them.</summary>
    private static bool StandsForRedisFailure(Exception error) =>
        error is CodecNotFoundException && error.Message.Contains("StackExchange.Redis.", StringComparison.Ordinal);

    /// <summary>Orleans' Redis storage keeps no inner exception, and names its type in the message instead.</summary>
    private static bool IsSerialization(Exception error) =>
        error is SerializerException or InvalidMessageFrameException or TypeLoadException
        || TypeNameOf(error).StartsWith("Orleans.Serialization.", StringComparison.Ordinal)
        || (TypeNameOf(error).StartsWith("Orleans.Persistence.", StringComparison.Ordinal)
            && error.Message.Contains("Orleans.Serialization.", StringComparison.Ordinal));

    /// <summary>An exception that Orleans cannot rebuild arrives from another silo as a stand-in.</summary>
    private static string TypeNameOf(Exception error) =>
        (error is UnavailableExceptionFallbackException standIn ? standIn.ExceptionType : error.GetType().FullName) ?? "";
}
