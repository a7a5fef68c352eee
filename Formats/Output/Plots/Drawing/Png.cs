using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace WpMec.Formats.Output.Plots.Drawing;

/// <summary>Writes 8-bit RGBA PNG files.</summary>
internal static class Png
{
    private const byte BitDepth = 8, Rgba = 6, NoFilter = 0;

    /// <param name="pixels">Top row first.</param>
    public static byte[] Encode(Colour[] pixels, int columns)
    {
        using MemoryStream file = new();
        file.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        WriteChunk(file, [.. "IHDR"u8, .. BigEndian(columns), .. BigEndian(pixels.Length / columns), BitDepth, Rgba, 0, 0, 0]);
        WriteChunk(file, [.. "IDAT"u8, .. Compress(pixels, columns)]);
        WriteChunk(file, "IEND"u8);
        return file.ToArray();
    }

    private static byte[] Compress(Colour[] pixels, int columns)
    {
        using MemoryStream compressed = new();
        using (ZLibStream rows = new(compressed, CompressionLevel.Optimal))
        {
            for (int start = 0; start < pixels.Length; start += columns)
            {
                rows.WriteByte(NoFilter);
                rows.Write(MemoryMarshal.AsBytes(pixels.AsSpan(start, columns)));
            }
        }

        return compressed.ToArray();
    }

    private static void WriteChunk(Stream file, ReadOnlySpan<byte> typeAndData)
    {
        file.Write(BigEndian(typeAndData.Length - 4));
        file.Write(typeAndData);
        file.Write(BigEndian((int)Crc32.HashToUInt32(typeAndData)));
    }

    private static byte[] BigEndian(int value)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
