using Orleans.Concurrency;
using WpMec.Contracts.Experiments;

namespace WpMec.Grains.Experiments;

[GrainType("wpmec.result-file")]
[StatelessWorker]
internal sealed class ResultFileGrain(ExperimentServices services) : Grain, IResultFileGrain
{
    private const int PieceLength = 4 << 20;

    public Task<FilePiece> Read(string experimentId, string name, long offset)
    {
        (byte[] piece, long fileLength) = services.FolderOf(experimentId).ReadPiece(name, offset, PieceLength);
        return Task.FromResult(new FilePiece(piece, fileLength));
    }
}
