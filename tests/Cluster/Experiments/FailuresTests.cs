using Microsoft.Extensions.DependencyInjection;
using Orleans.Persistence.Redis;
using Orleans.Serialization;
using Orleans.Storage;
using StackExchange.Redis;
using WpMec.Grains.Experiments;

namespace WpMec.Cluster.Experiments;

public sealed class FailuresTests
{
    private readonly JumpingClock clock = new();

    [Fact]
    public void A_lost_silo_or_store_is_transient() => Assert.All<Exception>(
        [
            new SiloUnavailableException(),
            new TimeoutException(),
            new InconsistentStateException(),
            new RedisStorageException("StackExchange.Redis.RedisTimeoutException: no answer"),
            new RedisConnectionException(ConnectionFailureType.SocketClosed, "closed"),
            new RedisTimeoutException("no answer", CommandStatus.Sent),
            new Orleans.Reminders.Redis.RedisRemindersException("no answer"),
        ],
        error => Assert.True(Failures.IsTransient(error) && Failures.IsTransient(FromAnotherSilo(error))));

    [Fact]
    public void What_cannot_be_serialised_is_not_transient() => Assert.All<Exception>(
        [
            new CodecNotFoundException("no codec"),
            new TypeMissingException(),
            new OrleansException("activation failed", new SerializerException("bad field")),
            new RedisStorageException("Failed to read. Orleans.Serialization.TypeMissingException: no type"),
            new WpMec.Formats.Input.InputException("bad"),
        ],
        error => Assert.False(Failures.IsTransient(error) || Failures.IsTransient(FromAnotherSilo(error))));

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public async Task Time_spent_suspended_does_not_use_up_the_retries(int suspendedAt)
    {
        int calls = 0;
        Task<int> Call()
        {
            clock.Now += ++calls == suspendedAt ? TimeSpan.FromHours(8) : TimeSpan.Zero;
            return calls <= 25 ? throw new TimeoutException() : Task.FromResult(calls);
        }

        Assert.Equal(26, await Failures.RetryAsync(Call, clock, default));
    }

    [Fact]
    public async Task Five_minutes_of_failures_end_in_a_plain_message()
    {
        TimeoutException error = await Assert.ThrowsAsync<TimeoutException>(
            () => Failures.RetryAsync<int>(() => throw new TimeoutException("Response did not arrive"), clock, default));

        Assert.StartsWith("The silos have not answered for five minutes.", error.Message, StringComparison.Ordinal);
        Assert.Equal(TimeSpan.FromMinutes(5), clock.Now);
    }

    private static Exception FromAnotherSilo(Exception error)
    {
        using ServiceProvider services = new ServiceCollection().AddSerializer().BuildServiceProvider();
        Serializer serializer = services.GetRequiredService<Serializer>();
        try
        {
            return serializer.Deserialize<Exception>(serializer.SerializeToArray(error))!;
        }
        catch (CodecNotFoundException sentInstead)
        {
            return sentInstead;
        }
    }

    /// <summary>Jumps to the end of every delay.</summary>
    private sealed class JumpingClock : TimeProvider
    {
        public TimeSpan Now { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Now.Ticks;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Now += dueTime;
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
