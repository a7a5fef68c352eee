namespace WpMec.Formats.Input.Arrays;

/// <summary>A stretch of a file. Every size that a file claims is checked here against the bytes that it really has.</summary>
internal readonly record struct ByteRange(PagedBytes Source, long Start, long Length)
{
    public static ByteRange Of(Stream stream) => new(new(stream), 0, stream.Length);

    public ByteRange Slice(long offset, long length) => offset >= 0 && length >= 0 && length <= Length - offset
        ? new(Source, Start + offset, length)
        : throw new InvalidDataException(
            $"it claims {Wording.Count(length, "byte")} where it has {Wording.Count(Math.Max(Length - offset, 0))}");

    public void Read(long offset, Span<byte> into) => Source.Read(Slice(offset, into.Length).Start, into);

    public byte[] ToArray(int maxBytes)
    {
        byte[] bytes = Length <= maxBytes
            ? new byte[Length]
            : throw new InvalidDataException($"it claims {Wording.Count(Length, "byte")} for a name, a shape or a text");
        Read(0, bytes);
        return bytes;
    }
}
