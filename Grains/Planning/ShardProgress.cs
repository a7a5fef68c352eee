using WpMec.Contracts.Planning;
using WpMec.Planning;
using WpMec.Planning.Cells;

namespace WpMec.Grains.Planning;

/// <summary>How far the shards have got, in frames of all devices, so that a few long cells still show movement.</summary>
internal sealed class ShardProgress(int devices, long frames, bool hasStores)
{
    private readonly Dictionary<int, (long Frames, StoreLevels Levels)> byShard = [];

    public string Unit => frames > 1 ? "device frames" : "devices";

    public long Done { get; private set; }

    /// <summary>A count beyond a long would take centuries, and only has to stay positive.</summary>
    public long Total { get; } = long.CreateSaturating((Int128)devices * frames);

    public StoreReading? Stores =>
        hasStores ? StoreReading.Of(StoreLevels.Sum(byShard.Values.Select(shard => shard.Levels)), devices) : null;

    /// <summary>A shard that moves to another silo goes back in its unfinished cells, so the count may fall.</summary>
    public void Record(int shard, ShardStep step)
    {
        Done += step.FramesDone - byShard.GetValueOrDefault(shard).Frames;
        byShard[shard] = (step.FramesDone, step.Levels);
    }
}
