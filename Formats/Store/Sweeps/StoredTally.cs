using System.Buffers.Binary;
using WpMec.Statistics;
using WpMec.Sweeps;

namespace WpMec.Formats.Store.Sweeps;

/// <summary>One point's tally in a stripe, still encoded, so that a step decodes only the points that it continues.</summary>
/// <param name="Encoded">Each part after its length in bytes, which is 0 for an incomplete one.</param>
public sealed record StoredTally(long Samples, bool IsPrecise, byte[] Encoded)
{
    public static readonly StoredTally Empty = new(0, false, []);

    public static StoredTally Of(PointTally tally)
    {
        using MemoryStream encoded = new();
        using BinaryWriter writer = new(encoded);
        foreach (IMergeable part in tally.Parts)
        {
            writer.Write(0);
            int start = (int)encoded.Length;
            if (!tally.Incomplete.Contains(part))
            {
                part.Write(writer);
                BinaryPrimitives.WriteInt32LittleEndian(
                    encoded.GetBuffer().AsSpan(start - sizeof(int)), (int)encoded.Length - start);
            }
        }

        return new(tally.Samples, tally.IsPrecise, encoded.ToArray());
    }

    public bool IsFinished(Batch batch) => IsPrecise || Samples == batch.Samples;

    public PointTally AddTo(PointTally tally)
    {
        using BinaryReader reader = new(new MemoryStream(Encoded));
        foreach (IMergeable part in Samples > 0 ? tally.Parts : [])
        {
            if (reader.ReadInt32() > 0)
            {
                part.Merge(reader);
            }
            else
            {
                tally.Incomplete.Add(part);
            }
        }

        return tally;
    }
}
