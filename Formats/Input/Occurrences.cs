namespace WpMec.Formats.Input;

/// <summary>Counts something that may happen on any number of rows, so that it is told in one line.</summary>
internal sealed class Occurrences
{
    private Place first;
    private string? firstDetail;
    private long count;

    public void Add(Place place, string? detail = null)
    {
        if (count++ == 0)
        {
            (first, firstDetail) = (place, detail);
        }
    }

    public void Tell(Action<string> note, string noun, string consequence)
    {
        if (count > 0)
        {
            string detail = firstDetail is null ? "" : $" ({Wording.Shorten(firstDetail)})";
            note($"{first}{detail}: {(count > 1 ? $"first of {Wording.Count(count, noun)}" : $"one {noun}")}: {consequence}.");
        }
    }
}
