using System.IO.Hashing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace WpMec.Formats.Input.Images;

internal static class PngFile
{
    private const int SignatureBytes = 8;

    /// <summary>A chunk's length, type and checksum.</summary>
    private const int FrameBytes = 12;

    /// <summary>Walks its chunks to the last, and checks each one's CRC.</summary>
    public static Picture Check(byte[] bytes, Place place)
    {
        Picture? picture = null;
        bool hasPixels = false;
        ReadOnlySpan<byte> rest = bytes.AsSpan(SignatureBytes);
        while (rest.Length >= FrameBytes && ReadUInt32BigEndian(rest) <= rest.Length - FrameBytes)
        {
            int length = ReadInt32BigEndian(rest);
            ReadOnlySpan<byte> chunk = rest.Slice(4, 4 + length);
            if (Crc32.HashToUInt32(chunk) != ReadUInt32BigEndian(rest[(8 + length)..]))
            {
                throw place.Error(
                    $"the PNG image is damaged: the checksum of the chunk at byte {bytes.Length - rest.Length} fails.");
            }

            picture ??= chunk.StartsWith("IHDR"u8) && length == 13
                ? new("image/png", ReadUInt32BigEndian(chunk[4..]), ReadUInt32BigEndian(chunk[8..]))
                : throw place.Error("the PNG image is damaged: it has no header.");
            hasPixels |= chunk.StartsWith("IDAT"u8);
            if (chunk.StartsWith("IEND"u8))
            {
                return hasPixels ? picture : throw place.Error("the PNG image is damaged: it has no pixels.");
            }

            rest = rest[(FrameBytes + length)..];
        }

        throw place.Error("the PNG image is cut short.");
    }
}
