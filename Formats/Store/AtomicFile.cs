using System.Text;

namespace WpMec.Formats.Store;

/// <summary>Writes a file under a temporary name and then renames it, so that nobody ever sees a part of it.</summary>
public static class AtomicFile
{
    public const string TemporarySuffix = ".partial";

    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LongestPauseMilliseconds = 2048;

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

            Replace(temporary, path);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Windows refuses to rename over a file while a reader, an indexer or a virus scanner has it open.</summary>
    public static void Replace(string source, string path)
    {
        if (OperatingSystem.IsWindows())
        {
            RetryWhileOpen(path, Move, Thread.Sleep);
        }
        else
        {
            Move();
        }

        void Move() => File.Move(source, path, overwrite: true);
    }

    internal static void RetryWhileOpen(string path, Action move, Action<int> sleep)
    {
        for (int pause = 1; ; pause *= 2)
        {
            try
            {
                move();
                return;
            }
            catch (Exception error) when (error is UnauthorizedAccessException or IOException { HResult: SharingViolation })
            {
                if (pause > LongestPauseMilliseconds)
                {
                    throw new IOException($"{path}: it cannot be replaced. Is it read-only, or open in another program?", error);
                }

                sleep(pause);
            }
        }
    }
}
