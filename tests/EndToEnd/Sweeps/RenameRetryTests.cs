using WpMec.Formats.Store;

namespace WpMec.EndToEnd.Sweeps;

public sealed class RenameRetryTests
{
    private readonly List<int> pauses = [];

    [Fact]
    public void A_file_that_is_open_for_a_moment_is_replaced()
    {
        Queue<Exception> refusals = new([new UnauthorizedAccessException(), new IOException("", unchecked((int)0x80070020))]);
        bool moved = false;

        Retry(() => moved = refusals.TryDequeue(out Exception? refusal) ? throw refusal : true);

        Assert.Equal((true, 2), (moved, pauses.Count));
    }

    [Fact]
    public void A_file_that_stays_open_is_named_after_some_seconds()
    {
        IOException error = Assert.Throws<IOException>(() => Retry(() => throw new UnauthorizedAccessException()));

        Assert.StartsWith("summary.json: ", error.Message, StringComparison.Ordinal);
        Assert.InRange(pauses.Sum(), 2000, 5000);
    }

    [Fact]
    public void Other_failures_are_not_retried()
    {
        Assert.Throws<FileNotFoundException>(() => Retry(() => throw new FileNotFoundException()));
        Assert.Empty(pauses);
    }

    private void Retry(Action move) => AtomicFile.RetryWhileOpen("summary.json", move, pauses.Add);
}
