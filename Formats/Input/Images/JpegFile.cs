using static System.Buffers.Binary.BinaryPrimitives;

namespace WpMec.Formats.Input.Images;

internal static class JpegFile
{
    private const byte Marker = 0xFF;
    private const byte EndOfImage = 0xD9;
    private const byte StartOfScan = 0xDA;
    private const byte Exif = 0xE1;
    private const int OrientationTag = 0x112;

    /// <summary>Walks its segments to the first scan, which an end marker must follow.</summary>
    public static Picture Check(byte[] bytes, Place place)
    {
        (int Width, int Height)? size = null;
        bool isTurned = false;
        ReadOnlySpan<byte> rest = bytes.AsSpan(2);
        while (rest is [Marker, var kind, _, _, ..])
        {
            if (kind == Marker)
            {
                rest = rest[1..];
                continue;
            }

            int end = 2 + ReadUInt16BigEndian(rest[2..]);
            if (end < 4 || end > rest.Length)
            {
                break;
            }

            ReadOnlySpan<byte> segment = rest[4..end];
            rest = rest[end..];
            isTurned |= kind == Exif && segment.StartsWith("Exif\0\0"u8) && IsOnItsSide(segment[6..]);

            // Baseline, extended and progressive frames are the ones that browsers show.
            if (kind is >= 0xC0 and <= 0xC2 && segment.Length >= 5)
            {
                size = (ReadUInt16BigEndian(segment[3..]), ReadUInt16BigEndian(segment[1..]));
            }
            else if (kind == StartOfScan && rest.IndexOf([Marker, EndOfImage]) > 0)
            {
                return size is var (width, height)
                    ? new("image/jpeg", isTurned ? height : width, isTurned ? width : height)
                    : throw place.Error("the JPEG image is of a kind that browsers cannot show. Export it as PNG.");
            }
        }

        throw place.Error("the JPEG image is cut short or damaged.");
    }

    /// <summary>Whether its Exif orientation turns it by a quarter, as that of a photograph often does.</summary>
    private static bool IsOnItsSide(ReadOnlySpan<byte> tiff)
    {
        const int EntryBytes = 12;
        bool isLittle = tiff.StartsWith("II"u8);
        long directory =
            tiff.Length < 8 ? tiff.Length : isLittle ? ReadUInt32LittleEndian(tiff[4..]) : ReadUInt32BigEndian(tiff[4..]);
        if (directory + 2 > tiff.Length)
        {
            return false;
        }

        ReadOnlySpan<byte> entries = tiff[((int)directory + 2)..];
        for (int left = Short(tiff[(int)directory..]); left > 0 && entries.Length >= EntryBytes; left--)
        {
            if (Short(entries) == OrientationTag)
            {
                return Short(entries[8..]) is >= 5 and <= 8;
            }

            entries = entries[EntryBytes..];
        }

        return false;

        int Short(ReadOnlySpan<byte> at) => isLittle ? ReadUInt16LittleEndian(at) : ReadUInt16BigEndian(at);
    }
}
