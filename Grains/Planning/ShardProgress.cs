namespace WpMec.Grains.Planning;

/// <summary>How far the shards have got, in frames of all devices, so that a few long cells still show movement.</summary>
internal sealed class ShardProgress(int devices, long frames)
{
    private readonly Dictionary<int, long> byShard = [];

    public string Unit => frames > 1 ? "device frames" : "devices";

    public long Done { get; private set; }

    /// <summary>A count beyond a long would take centuries, and only has to stay positive.</summary>
    public long Total { get; } = long.CreateSaturating((Int128)devices * frames);

    /// <summary>A shard that moves to another silo starts its unfinished cells again, so the count may fall.</summary>
    public void Record(int shard, long framesDone)
    {
        Done += framesDone - byShard.GetValueOrDefault(shard);
        byShard[shard] = framesDone;
    }
}
