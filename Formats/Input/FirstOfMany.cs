namespace WpMec.Formats.Input;

/// <summary>A remark that may apply on any number of rows, and is told once.</summary>
internal sealed class FirstOfMany
{
    private string? first;
    private long count;

    /// <param name="remark">A whole sentence; null for nothing to remark.</param>
    public void Add(Place place, string? remark)
    {
        if (remark is not null && count++ == 0)
        {
            first = $"{place}: {remark}";
        }
    }

    public void Tell(Action<string> note)
    {
        if (first is not null)
        {
            note(count == 1 ? first : $"{first} Likewise in {Wording.Count(count - 1, "more place")}.");
        }
    }
}
