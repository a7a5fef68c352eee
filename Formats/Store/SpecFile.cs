using System.IO.Hashing;
using System.Text;

namespace WpMec.Formats.Store;

/// <summary>
/// An experiment's specification in its results folder. The name follows from the text, so a name always means one text.
/// </summary>
public static class SpecFile
{
    public static string NameOf(string specJson) => $"specification-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(specJson)):x16}";

    public static bool IsName(string name) => name.StartsWith("specification-", StringComparison.Ordinal);

    /// <summary>One that is there and intact stays, and one of a newer format is refused.</summary>
    public static void Write(ResultFolder folder, string specJson)
    {
        using StoredFile? stored = folder.Read(NameOf(specJson));
        if (stored is null)
        {
            folder.Write(NameOf(specJson), Encoding.UTF8.GetBytes(specJson));
        }
    }

    public static async Task<string> ReadAsync(IResultFiles files, string name, CancellationToken cancellation = default)
    {
        using StoredFile file = await files.ReadAsync(name, cancellation) ?? throw new IOException(
            "The experiment's specification is missing from the results directory, or damaged. "
                + "Its folder may have been removed. All silos must share that directory.");
        return Encoding.UTF8.GetString(file.Content);
    }
}
