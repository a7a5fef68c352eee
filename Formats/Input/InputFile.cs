using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace WpMec.Formats.Input;

/// <summary>A user's file, open so that it can be read more than once, in whatever encoding it was saved.</summary>
internal sealed class InputFile : IDisposable
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    private const int BufferSize = 1 << 16;
    private const int Windows1252 = 1252;

    private readonly Stream stream;
    private Encoding? encoding;

    private InputFile(string name, Stream stream) => (Name, this.stream) = (name, stream);

    public string Name { get; }

    /// <summary>The limit that it was opened with, which also bounds what is unpacked from it.</summary>
    public long MaxBytes { get; private init; }

    /// <summary>A zip archive, as .xlsx is, or the container of .xls and of encrypted workbooks.</summary>
    public bool IsWorkbook => Head() is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <param name="uploads">If given, the path is the name of one of these.</param>
    public static InputFile Open(string path, long maxBytes, UploadedFiles? uploads = null)
    {
        if (uploads is not null)
        {
            return Limited(new(path), uploads.Open(path), maxBytes);
        }

        Place place = new(path == StandardInput ? "standard input" : path);
        try
        {
            // A spreadsheet program may still have the file open.
            Stream stream = path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (!stream.CanSeek || stream.Length == 0)
            {
                maxBytes = Math.Min(maxBytes, InputLimits.UnpackedBytes);
                stream = Spool(stream, maxBytes);
            }

            return Limited(place, stream, maxBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw place.Error(
                Directory.Exists(path) ? "this is a directory, not a file."
                : File.Exists(path) ? "the file cannot be read: " + error.Message
                : "there is no such file.");
        }
    }

    /// <summary>Deleted while open, so that nothing is left behind however the process ends.</summary>
    public static FileStream CreateTemporary()
    {
        FileStream file = new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, BufferSize);
        File.Delete(file.Name);
        return file;
    }

    /// <summary>The bytes from the start. The file keeps ownership of the stream.</summary>
    public Stream Rewind()
    {
        stream.Position = 0;
        return stream;
    }

    /// <summary>The first 512 bytes, or all if there are fewer.</summary>
    public byte[] Head()
    {
        byte[] head = new byte[512];
        return head[..Rewind().ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    /// <summary>The text from the start.</summary>
    public TextReader OpenText(Action<string> note)
    {
        encoding ??= MarkedEncoding(Head()) ?? UnmarkedEncoding(note);
        return new StreamReader(Rewind(), encoding, detectEncodingFromByteOrderMarks: false, BufferSize, leaveOpen: true);
    }

    public void Dispose() => stream.Dispose();

    private static InputFile Limited(Place place, Stream stream, long maxBytes)
    {
        if (stream.Length > maxBytes)
        {
            stream.Dispose();
            throw place.Error($"the file is larger than the limit of {InputLimits.InMegabytes(maxBytes)}.");
        }

        return new(place.Source, stream) { MaxBytes = maxBytes };
    }

    /// <summary>Copies a pipe to a temporary file, and stops soon after <paramref name="maxBytes"/>.</summary>
    private static FileStream Spool(Stream pipe, long maxBytes)
    {
        using (pipe)
        {
            FileStream copy = CreateTemporary();
            byte[] buffer = new byte[BufferSize];
            for (int read; copy.Position <= maxBytes && (read = pipe.Read(buffer)) > 0;)
            {
                copy.Write(buffer, 0, read);
            }

            return copy;
        }
    }

    /// <summary>By the byte-order mark, or else by the zero bytes that UTF-16 puts beside every ASCII character.</summary>
    private static Encoding? MarkedEncoding(byte[] head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when MostlyZero(head, first: 1) && !MostlyZero(head, first: 0) => Encoding.Unicode,
        _ when MostlyZero(head, first: 0) && !MostlyZero(head, first: 1) => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static bool MostlyZero(byte[] head, int first)
    {
        int zeros = 0;
        for (int index = first; index < head.Length; index += 2)
        {
            zeros += head[index] == 0 ? 1 : 0;
        }

        return zeros > head.Length / 4;
    }

    private Encoding UnmarkedEncoding(Action<string> note)
    {
        if (Head().Contains((byte)0))
        {
            throw new Place(Name).Error("this is not a text file.");
        }

        if (IsUtf8())
        {
            return Encoding.UTF8;
        }

        if (Head() is [0xEF, 0xBB, 0xBF, ..])
        {
            throw new Place(Name).Error(
                "the file is marked as UTF-8 but holds text in another encoding. Save it again as UTF-8.");
        }

        note($"{Name} is not UTF-8, so it is read as Windows-1252. If its text comes out garbled, save it as UTF-8.");
        return CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
    }

    private bool IsUtf8()
    {
        byte[] bytes = new byte[BufferSize];
        char[] characters = new char[BufferSize];
        int unfinished = 0;
        Rewind();
        for (int read; (read = stream.Read(bytes.AsSpan(unfinished))) > 0;)
        {
            Span<byte> block = bytes.AsSpan(0, unfinished + read);
            if (Utf8.ToUtf16(block, characters, out int used, out _, false, isFinalBlock: false) == OperationStatus.InvalidData)
            {
                return false;
            }

            block[used..].CopyTo(bytes);
            unfinished = block.Length - used;
        }

        return unfinished == 0;
    }
}
