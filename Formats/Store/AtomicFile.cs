using System.Text;

namespace WpMec.Formats.Store;

/// <summary>Writes a file under a temporary name and then renames it, so that nobody ever sees a part of it.</summary>
public static class AtomicFile
{
    public const string TemporarySuffix = ".partial";

    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <param name="write">Gets an unbuffered stream.</param>
    public static void Write(string path, Action<FileStream> write)
    {
        string temporary = $"{path}.{Random.Shared.Next():x8}{TemporarySuffix}";
        try
        {
            using (FileStream stream = new(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0))
            {
                write(stream);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }
}
