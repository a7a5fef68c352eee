using WpMec.Sweeps;

namespace WpMec.Formats.Store;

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

/// <summary>A batch's stored result under fading: a tally for each point. Each step replaces it with a later one.</summary>
internal static class StripeFile
{
    public static void Write(ResultFolder folder, string name, StoredTally[] tallies)
    {
        using MemoryStream content = new();
        using BinaryWriter writer = new(content);
        foreach (StoredTally tally in tallies)
        {
            writer.Write7BitEncodedInt64(tally.Samples);
            writer.Write(tally.IsPrecise);
            writer.Write7BitEncodedInt(tally.Encoded.Length);
            writer.Write(tally.Encoded);
        }

        folder.Write(name, content.GetBuffer().AsMemory(0, (int)content.Length));
    }

    /// <summary>A missing file holds no samples.</summary>
    public static StoredTally[] Read(StoredFile? file, Batch batch)
    {
        using BinaryReader? reader = file?.OpenContent();
        StoredTally[] tallies = new StoredTally[batch.PointCount];
        for (int point = 0; point < tallies.Length; point++)
        {
            tallies[point] = reader is null
                ? StoredTally.Empty
                : new(reader.Read7BitEncodedInt64(), reader.ReadBoolean(), reader.ReadBytes(reader.Read7BitEncodedInt()));
        }

        return tallies;
    }
}
