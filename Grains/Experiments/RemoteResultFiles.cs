using WpMec.Contracts.Experiments;
using WpMec.Formats.Store;

namespace WpMec.Grains.Experiments;

/// <summary>Fetches an experiment's stored files from a cluster, a piece at a time, and checks them on arrival.</summary>
public sealed class RemoteResultFiles(IGrainFactory grains, string experimentId) : IResultFiles
{
    public async ValueTask<StoredFile?> ReadAsync(string name, CancellationToken cancellation)
    {
        FilePiece piece = await ReadPieceAsync(0);
        int length = (int)Math.Min(piece.FileLength, Array.MaxLength);
        StoredFile file = new(length);

        // A file that is replaced meanwhile ends the loop or fails its checksum.
        for (int offset = 0; piece.FileLength == length && piece.Bytes.Length > 0; piece = await ReadPieceAsync(offset))
        {
            piece.Bytes.CopyTo(file.Bytes[offset..]);
            offset += piece.Bytes.Length;
            if (offset == length)
            {
                break;
            }
        }

        return file.IfIntact(experimentId, name);

        Task<FilePiece> ReadPieceAsync(long offset) =>
            Failures.RetryAsync(() => grains.GetGrain<IResultFileGrain>(0).Read(experimentId, name, offset), cancellation);
    }
}
