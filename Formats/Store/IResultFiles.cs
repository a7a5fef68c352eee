namespace WpMec.Formats.Store;

/// <summary>Reads one experiment's stored files, from the disk or through a cluster.</summary>
public interface IResultFiles
{
    /// <returns>Nothing if the file is missing or damaged.</returns>
    ValueTask<StoredFile?> ReadAsync(string name, CancellationToken cancellation);
}
