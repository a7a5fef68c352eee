using WpMec.Formats.Input;

namespace WpMec.Formats.Store;

public static class DirectoryLock
{
    /// <summary>Keeps other processes out until it is disposed of, or this process ends, however it ends.</summary>
    /// <param name="folder">Where the lock's file goes.</param>
    /// <param name="directory">The directory as the user gave it, with <paramref name="flag"/>.</param>
    public static FileStream Take(string folder, string directory, string flag)
    {
        string path = Path.Combine(folder, "lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException error) when (IsHeld(error))
        {
            throw new InputException(
                $"{directory}: another wpmec process is using this directory. Wait for it, or choose another {flag}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(directory, flag, error);
        }
    }

    public static InputException CannotWrite(string directory, string flag, Exception error) =>
        new($"{directory}: this directory cannot be written to. {error.Message.TrimEnd('.')}. "
            + $"Mend that, or choose another {flag}.");

    /// <summary>EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.</summary>
    private static bool IsHeld(IOException error) =>
        error.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);
}
