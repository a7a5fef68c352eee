namespace WpMec.Benchmarks.Processes;

/// <summary>A measurement, its yardstick and their ratio. Without a bound, the ratio is only reported.</summary>
internal sealed record Target(string Name, string Measured, string Beside, double Ratio)
{
    public double? AtLeast { get; init; }

    public double? AtMost { get; init; }

    public bool IsMet => !(Ratio < AtLeast || Ratio > AtMost);

    public string[] Cells =>
    [
        Name, Measured, Beside, Ratio < 10 ? $"{Ratio:0.00#}" : $"{Ratio:N0}",
        (AtLeast is { } least ? $"≥ {least:#,0.##}" : AtMost is { } most ? $"≤ {most}" : "") + (IsMet ? "" : ", missed"),
    ];
}
