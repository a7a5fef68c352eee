using WpMec.Formats.Input;

namespace WpMec.Formats.Store;

public static class StoredVersion
{
    /// <summary>What a later release stored is neither read nor replaced.</summary>
    /// <param name="what">The file or record, as the user would look for it.</param>
    public static void RefuseNewer(string what, int version, int newestKnown)
    {
        if (version > newestKnown)
        {
            throw new InputException($"{what}: it was written by a newer wpmec (format {version}; this one reads up to "
                + $"{newestKnown}), and is left as it is. Upgrade wpmec.");
        }
    }
}
