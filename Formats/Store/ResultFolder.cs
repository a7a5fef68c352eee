using System.Text;
using Microsoft.Win32.SafeHandles;

namespace WpMec.Formats.Store;

/// <summary>
/// One experiment's bulk data, under a directory that all silos share. Files appear whole or not at all.
/// They are not forced to the disk: whatever a power cut damages fails its checksum and is computed again.
/// </summary>
public sealed class ResultFolder(string resultsDirectory, string experimentId) : IResultFiles
{
    public bool Exists => Directory.Exists(PathOf());

    public IEnumerable<string> Subfolders => new DirectoryInfo(PathOf()) is { Exists: true } folder
        ? folder.EnumerateDirectories().Select(subfolder => subfolder.Name)
        : [];

    public IEnumerable<string> Files =>
        new DirectoryInfo(PathOf()) is { Exists: true } folder ? folder.EnumerateFiles().Select(file => file.Name) : [];

    public void Write(string name, ReadOnlyMemory<byte> content)
    {
        string path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        byte[] header = StoredFile.Header(experimentId, name, content.Span);
        AtomicFile.Write(path, stream =>
        {
            stream.Write(header);
            stream.WriteInPieces(content.Span);
        });
    }

    /// <returns>Nothing if the file is missing or damaged.</returns>
    public StoredFile? Read(string name)
    {
        using SafeFileHandle? handle = Open(name);
        if (handle is null)
        {
            return null;
        }

        StoredFile file = new((int)Math.Min(RandomAccess.GetLength(handle), Array.MaxLength));
        RandomAccess.Read(handle, file.Bytes, fileOffset: 0);
        return file.IfIntact(experimentId, name);
    }

    /// <inheritdoc cref="Read"/>
    public string? ReadText(string name)
    {
        using StoredFile? file = Read(name);
        return file is null ? null : Encoding.UTF8.GetString(file.Content);
    }

    /// <summary>A symbolic link, in the folder or in its place, is removed and not followed.</summary>
    public void Delete()
    {
        if (Exists)
        {
            Directory.Delete(PathOf(), recursive: true);
        }
    }

    public void TryDeleteSubfolder(string name)
    {
        try
        {
            Directory.Delete(PathOf(name), recursive: true);
        }
        catch (IOException)
        {
            // There is none, or a late retry is still writing into it. Either way nothing is lost.
        }
    }

    public ValueTask<StoredFile?> ReadAsync(string name, CancellationToken cancellation) => new(Read(name));

    /// <summary>A part of a file as it lies on the disk, unchecked, and the whole file's length: 0 if it is missing.</summary>
    public (byte[] Piece, long FileLength) ReadPiece(string name, long offset, int maxLength)
    {
        using SafeFileHandle? handle = Open(name);
        if (handle is null)
        {
            return ([], 0);
        }

        long length = RandomAccess.GetLength(handle);
        byte[] piece = new byte[Math.Clamp(length - offset, 0, maxLength)];
        RandomAccess.Read(handle, piece, offset);
        return (piece, length);
    }

    private static bool IsPlainName(string part) =>
        part is [not '.', ..] && part.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');

    private SafeFileHandle? Open(string name)
    {
        string path = PathOf(name);
        try
        {
            return File.Exists(path) ? File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete) : null;
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            // It was deleted this very moment, with the earlier blocks of a sweep that has grown.
            return null;
        }
    }

    /// <summary>IDs and names arrive from clients, so neither may lead out of the folder.</summary>
    private string PathOf(string? name = null) => IsPlainName(experimentId) && (name?.Split('/') ?? []).All(IsPlainName)
        ? Path.Combine(resultsDirectory, experimentId, name ?? "")
        : throw new ArgumentException($"'{experimentId}/{name}' is not the name of a result file.", nameof(name));
}
