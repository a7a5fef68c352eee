using WpMec.Contracts.Experiments;
using WpMec.Formats.Input;
using WpMec.Formats.Store;

namespace WpMec.Grains.Experiments;

/// <summary>
/// Grains check their state's version on each call. A check on activation would reach callers as a storage failure,
/// which they retry.
/// </summary>
public static class StateVersion
{
    /// <summary><see cref="StoredVersion.RefuseNewer"/>, with an exception that crosses grain calls.</summary>
    public static void RefuseNewer(string what, int version, int newestKnown)
    {
        try
        {
            StoredVersion.RefuseNewer(what, version, newestKnown);
        }
        catch (InputException newer)
        {
            throw new RefusedException(newer.Message);
        }
    }
}
