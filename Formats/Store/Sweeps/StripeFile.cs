using System.Buffers.Binary;
using WpMec.Sweeps;

namespace WpMec.Formats.Store.Sweeps;

/// <summary>
/// A batch's stored result under fading: the names of a tally's parts, then a tally for each point.
/// Each step replaces it with a later one.
/// </summary>
public static class StripeFile
{
    public static void Write(ResultFolder folder, string name, TallyShape shape, StoredTally[] tallies)
    {
        using MemoryStream content = new();
        using BinaryWriter writer = new(content);
        writer.Write7BitEncodedInt(shape.PartNames.Length);
        Array.ForEach(shape.PartNames, writer.Write);
        foreach (StoredTally tally in tallies)
        {
            writer.Write7BitEncodedInt64(tally.Samples);
            writer.Write(tally.IsPrecise);
            writer.Write7BitEncodedInt(tally.Encoded.Length);
            writer.Write(tally.Encoded);
        }

        folder.Write(name, content.GetBuffer().AsMemory(0, (int)content.Length));
    }

    /// <summary>The tallies with the parts of <paramref name="shape"/>, whichever parts were stored.</summary>
    public static StoredTally[] Read(StoredFile file, TallyShape shape)
    {
        using BinaryReader reader = file.OpenContent();
        string[]? names =
            file.Version == 1 ? null : [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => reader.ReadString())];
        bool fits = names is not null && names.AsSpan().SequenceEqual(shape.PartNames);
        List<StoredTally> tallies = [];
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            StoredTally tally =
                new(reader.Read7BitEncodedInt64(), reader.ReadBoolean(), reader.ReadBytes(reader.Read7BitEncodedInt()));
            tallies.Add(fits || tally.Samples == 0 ? tally : tally with { Encoded = Arrange(PartsOf(tally.Encoded), shape) });
        }

        return [.. tallies];

        Dictionary<string, ReadOnlyMemory<byte>> PartsOf(byte[] encoded) =>
            names is null ? Version1Sweeps.PartsOf(encoded, shape.Spec.Schemes) : Split(encoded, names);
    }

    private static Dictionary<string, ReadOnlyMemory<byte>> Split(ReadOnlyMemory<byte> encoded, string[] names)
    {
        Dictionary<string, ReadOnlyMemory<byte>> parts = [];
        foreach (string name in names)
        {
            parts[name] = encoded.Slice(sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(encoded.Span));
            encoded = encoded[(sizeof(int) + parts[name].Length)..];
        }

        return parts;
    }

    /// <summary>As <see cref="StoredTally.Of"/> would encode them.</summary>
    private static byte[] Arrange(Dictionary<string, ReadOnlyMemory<byte>> parts, TallyShape shape)
    {
        using MemoryStream encoded = new();
        using BinaryWriter writer = new(encoded);
        foreach (ReadOnlyMemory<byte> part in shape.PartNames.Select(name => parts.GetValueOrDefault(name)))
        {
            writer.Write(part.Length);
            writer.Write(part.Span);
        }

        return encoded.ToArray();
    }
}
