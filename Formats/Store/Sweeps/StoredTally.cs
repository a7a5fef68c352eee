using WpMec.Sweeps;

namespace WpMec.Formats.Store.Sweeps;

/// <summary>One point's tally in a stripe, still encoded, so that a step decodes only the points that it continues.</summary>
internal sealed record StoredTally(long Samples, bool IsPrecise, byte[] Encoded)
{
    public static readonly StoredTally Empty = new(0, false, []);

    public static StoredTally Of(PointTally tally)
    {
        using MemoryStream encoded = new();
        tally.Write(new BinaryWriter(encoded));
        return new(tally.Samples, tally.IsPrecise, encoded.ToArray());
    }

    public bool IsFinished(Batch batch) => IsPrecise || Samples == batch.Samples;

    public PointTally AddTo(PointTally tally)
    {
        if (Samples > 0)
        {
            tally.Merge(new BinaryReader(new MemoryStream(Encoded)));
        }

        return tally;
    }
}
