using System.Diagnostics.CodeAnalysis;
using WpMec.Fading;

namespace WpMec.Stores;

/// <summary>The four gains of a cell's frames, which the solvers see only as harvested powers and SNRs.</summary>
[Experimental("WPMEC")]
public sealed class FrameGains(StoreCell cell)
{
    private readonly FadingSampler sampler = new(cell.Fading, cell.Stream);
    private readonly LinkGains unfaded = cell.Fading.Trace?.Normalise(cell.Gains) ?? cell.Gains;

    /// <param name="link">0 to 3, for g1, g2, h1 and h2.</param>
    public void Read(int link, long firstFrame, Span<double> gains)
    {
        ReadOnlySpan<double> links = [unfaded.Energy1, unfaded.Energy2, unfaded.User, unfaded.Server];
        sampler.Draw(link, firstFrame, links[link], gains);
    }
}
