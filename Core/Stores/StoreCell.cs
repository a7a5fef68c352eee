using System.Diagnostics.CodeAnalysis;
using WpMec.Fading;

namespace WpMec.Stores;

/// <summary>A cell that lives through time under one scheme.</summary>
/// <param name="Parameters">With those of its stores. They must not change afterwards.</param>
/// <param name="Gains">Before fading.</param>
[Experimental("WPMEC")]
public sealed record StoreCell(ParameterSet Parameters, LinkGains Gains, Harvester Harvester, FadingSpec Fading, Scheme Scheme)
{
    /// <summary>Cells with the same stream and seed see the same fading.</summary>
    public ulong Stream { get; init; }

    /// <summary>The draws of the fading model on which policies are tried. A trace is tried on up to twice as many.</summary>
    public int TuningFrames { get; init; } = 2048;

    internal void Fill(CellBatch frames, FadingSampler sampler, long first, int count) =>
        sampler.Fill(frames, Parameters, Gains, Harvester, first, count);
}
