using System.Buffers;
using System.IO.Hashing;
using WpMec.Formats.Store;

namespace WpMec.Formats.Output.Results;

/// <summary>
/// A result file that is written from start to end, and that never loses a byte until its successor is whole. While the new bytes
/// agree with the user's file or extend it, it grows in place. From the first that differs, a draft is written instead.
/// </summary>
internal sealed class GrowingFile : IDisposable
{
    private readonly string path;
    private readonly string draftPath;

    /// <summary>The length of the user's file when this one was opened.</summary>
    private readonly long standing;
    private FileStream stream;

    /// <param name="continues">
    /// Whether the user's file is of this very table. If not, even a longer one starts as a draft.
    /// </param>
    public GrowingFile(string path, string draftPath, bool continues)
    {
        (this.path, this.draftPath) = (path, draftPath);
        standing = File.Exists(path) ? new FileInfo(path).Length : 0;
        IsDraft = File.Exists(draftPath) || (!continues && standing > 0);
        stream = Open(IsDraft ? draftPath : path);
    }

    public bool IsDraft { get; private set; }

    public long Position => stream.Position;

    /// <summary>Whether it has come at least as far as the user's file had.</summary>
    public bool HasCaughtUp => Position >= standing;

    /// <summary>Reads on, and tells whether the next bytes are there already.</summary>
    public bool ContinuesWith(long length, ulong checksum)
    {
        // The rows of a large group run to hundreds of megabytes.
        const int PieceLength = 1 << 20;
        byte[] buffer = ArrayPool<byte>.Shared.Rent(PieceLength);
        XxHash3 hash = new();
        while (length > 0 && stream.Read(buffer, 0, (int)Math.Min(PieceLength, length)) is > 0 and var read)
        {
            hash.Append(buffer.AsSpan(0, read));
            length -= read;
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return length == 0 && hash.GetCurrentHashAsUInt64() == checksum;
    }

    public void GoBackTo(long position) => stream.Position = position;

    public void Append(ReadOnlySpan<byte> bytes)
    {
        if (!IsDraft && !HasCaughtUp)
        {
            long start = Position;
            int overlap = (int)Math.Min(bytes.Length, standing - start);
            if (ContinuesWith(overlap, XxHash3.HashToUInt64(bytes[..overlap])))
            {
                bytes = bytes[overlap..];
            }
            else
            {
                StartDraft(start);
            }
        }

        stream.WriteInPieces(bytes);
    }

    /// <summary>Makes what was written the user's file. Nothing may be appended afterwards.</summary>
    public void Publish()
    {
        // On ext4, even an empty file that is truncated must be flushed when it is closed.
        if (stream.Length > Position)
        {
            stream.SetLength(Position);
        }

        if (IsDraft)
        {
            stream.Flush(flushToDisk: true);
            stream.Dispose();
            AtomicFile.Replace(draftPath, path);
        }
    }

    public void Dispose() => stream.Dispose();

    private static FileStream Open(string path) =>
        new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);

    private void StartDraft(long position)
    {
        stream.Dispose();
        File.Copy(path, draftPath, overwrite: true);
        (stream, IsDraft) = (Open(draftPath), true);
        stream.Position = position;
    }
}
