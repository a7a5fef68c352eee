namespace WpMec.Formats.Input;

/// <summary>Where something was written: a file and its line, or a flag.</summary>
/// <param name="Line">From 1; 0 for the source as a whole.</param>
/// <param name="LineWord">What the user's program calls a line.</param>
public readonly record struct Place(string Source, int Line = 0, string LineWord = "line")
{
    public override string ToString() => Line > 0 ? FormattableString.Invariant($"{Source}, {LineWord} {Line}") : Source;

    public InputException Error(string cause) => new($"{this}: {cause}");
}

/// <summary>Gathers what is wrong with an input, so that the user can mend it all in one go.</summary>
public sealed class Problems
{
    private readonly List<string> messages = [];

    public int Count => messages.Count;

    /// <summary>Throws once there are more problems than anyone would read.</summary>
    public void Add(Place place, string cause)
    {
        if (messages.Count == InputLimits.Problems)
        {
            throw Fatal(new InputException($"Stopped after {InputLimits.Problems} problems; there are more."));
        }

        messages.Add($"{place}: {cause}");
    }

    /// <summary>Runs a step that may give up, and keeps its error with the others.</summary>
    public T? Attempt<T>(Func<T?> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (InputException error) when (messages.Count < InputLimits.Problems)
        {
            messages.Add(error.Message);
            return null;
        }
    }

    public void ThrowIfAny()
    {
        if (messages.Count > 0)
        {
            throw new InputException(string.Join('\n', messages));
        }
    }

    private InputException Fatal(InputException last) => new(string.Join('\n', [.. messages, last.Message]));
}
