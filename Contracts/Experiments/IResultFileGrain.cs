using System.Diagnostics.CodeAnalysis;

namespace WpMec.Contracts.Experiments;

/// <summary>Serves stored files to clients, which cannot see the silos' disk.</summary>
[Alias("wpmec.result-file")]
[Experimental("WPMEC")]
public interface IResultFileGrain : IGrainWithIntegerKey
{
    [Alias("read")]
    Task<FilePiece> Read(string experimentId, string name, long offset);
}

/// <param name="FileLength">0 if the file is missing.</param>
[GenerateSerializer]
[Immutable]
[Alias("wpmec.file-piece")]
[Experimental("WPMEC")]
public sealed record FilePiece([property: Id(0)] byte[] Bytes, [property: Id(1)] long FileLength);
