using System.Buffers;
using System.Runtime.InteropServices;
using WpMec.Sweeps;

namespace WpMec.Formats.Store;

/// <summary>
/// A batch's stored result without fading: for each column and scheme a flag, then one value if they are all equal, or else all.
/// </summary>
internal static class BlockFile
{
    /// <summary>A thousand blocks share a directory. Blocks of different layouts never share a name.</summary>
    public static string NameOf(BatchLayout layout, Batch batch) =>
        $"blocks-{layout.BlockPoints}-{layout.Stripes}-{layout.StripeRun}/"
            + $"{batch.Block / 1000}/{batch.Block}-{batch.Stripe}.block";

    /// <summary>The layout of the blocks that a folder holds already, if any.</summary>
    public static BatchLayout? LayoutIn(ResultFolder folder) => folder.Subfolders
        .Select(name => name.Split('-'))
        .Where(parts => parts is ["blocks", _, _, _] && parts[1..].All(part => Whole(part) > 0))
        .Select(parts => new BatchLayout(Whole(parts[1]), Whole(parts[2]), Whole(parts[3])))
        .FirstOrDefault();

    public static void Write(ResultFolder folder, string name, ResultRows rows)
    {
        int mostBytes = rows.Names.Count * rows.SchemeCount * (1 + (rows.PointCount * sizeof(double)));
        byte[] buffer = ArrayPool<byte>.Shared.Rent(mostBytes);
        int length = 0;
        for (int column = 0; column < rows.Names.Count; column++)
        {
            for (int scheme = 0; scheme < rows.SchemeCount; scheme++)
            {
                Span<long> bits = MemoryMarshal.Cast<double, long>(rows.Column(column, scheme));
                bool varies = bits.ContainsAnyExcept(bits[0]);
                Span<byte> stored = MemoryMarshal.AsBytes(varies ? bits : bits[..1]);
                buffer[length] = varies ? (byte)1 : (byte)0;
                stored.CopyTo(buffer.AsSpan(length + 1));
                length += 1 + stored.Length;
            }
        }

        folder.Write(name, buffer.AsMemory(0, length));
        ArrayPool<byte>.Shared.Return(buffer);
    }

    public static void Read(ReadOnlySpan<byte> content, ResultRows rows)
    {
        for (int column = 0; column < rows.Names.Count; column++)
        {
            for (int scheme = 0; scheme < rows.SchemeCount; scheme++)
            {
                Span<double> values = rows.Column(column, scheme);
                bool varies = content[0] == 1;
                ReadOnlySpan<byte> stored = content.Slice(1, (varies ? values.Length : 1) * sizeof(double));
                stored.CopyTo(MemoryMarshal.AsBytes(values));
                values[(varies ? values.Length : 1)..].Fill(values[0]);
                content = content[(1 + stored.Length)..];
            }
        }
    }

    private static int Whole(string text) => int.TryParse(text, provider: null, out int value) ? value : 0;
}
