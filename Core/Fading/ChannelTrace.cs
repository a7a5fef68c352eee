using System.Diagnostics.CodeAnalysis;

namespace WpMec.Fading;

/// <summary>Whole gains, frame by frame. A link that it leaves out keeps the gain of its distance.</summary>
/// <param name="Gains">In the order of <see cref="Parameter.Links"/>; null for a link that is left out.</param>
[Experimental("WPMEC")]
public sealed record ChannelTrace(IReadOnlyList<double[]?> Gains)
{
    public int Frames => Gains.Max(gains => gains?.Length ?? 0);

    /// <summary>Whether it gives the gain of the link that this gain or distance describes.</summary>
    public bool Replaces(Parameter parameter) => Parameter.Links.Where((_, link) => Gains[link] is not null)
        .Any(link => link.Gain == parameter || link.Distance == parameter);

    /// <summary>A gain of 1 on each of its links, so that its own values act as factors.</summary>
    internal LinkGains Normalise(in LinkGains unfaded) => new(
        Gains[0] is null ? unfaded.Energy1 : 1,
        Gains[1] is null ? unfaded.Energy2 : 1,
        Gains[2] is null ? unfaded.User : 1,
        Gains[3] is null ? unfaded.Server : 1);

    internal void Read(int link, long firstFrame, double scale, Span<double> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = Gains[link] is { } gains ? gains[firstFrame + index] * scale : scale;
        }
    }
}
