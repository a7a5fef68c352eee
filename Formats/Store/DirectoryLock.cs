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
        catch (IOException) when (File.Exists(path))
        {
            throw new InputException(
                $"{directory}: another wpmec process is using this directory. Wait for it, or choose another {flag}.");
        }
    }
}
