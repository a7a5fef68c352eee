namespace WpMec.Formats.Input.Specs;

/// <summary>Compares a stored specification with a new one, both as canonical JSON.</summary>
public delegate SpecChange SpecComparison(string storedJson, string newJson);

/// <summary>How a new specification stands to a stored one. Both are read first, so only their meanings count.</summary>
/// <param name="IsSame">Whether they mean the same, however each release wrote them out.</param>
/// <param name="Refused">What makes it another experiment. Empty if it is the same one, renamed or grown.</param>
public sealed record SpecChange(bool IsSame, IReadOnlyList<SpecDifference> Refused)
{
    /// <summary>Where messages say that a fault of the stored text lies.</summary>
    public const string StoredSource = "the stored specification";

    public static readonly SpecChange None = new(IsSame: true, []);

    public bool RaisesSamples { get; init; }

    /// <summary>The changes that are refused, a line each.</summary>
    public string Describe() =>
        string.Join('\n', Refused.Select(change => $"  {change.Path}: was {change.Before}, now {change.After}"));
}
