namespace WpMec.Benchmarks.Processes;

/// <summary>
/// What is lost between the kernel and the user: whole runs of the published command, each beside its yardstick.
/// </summary>
internal static class ProcessSuite
{
    private static readonly (string Name, Func<Target[]> Measure)[] Parts =
    [
        ("ideal", FadingTargets.Ideal),
        ("real", FadingTargets.RealDevices),
        ("long", FadingTargets.LongRuns),
        ("grid", GridTargets.ThreeColumns),
        ("disk", GridTargets.AllColumns),
        ("start", StartTargets.Measure),
    ];

    public static string PartNames => string.Join(' ', Parts.Select(part => $"[{part.Name}]"));

    /// <param name="chosen">The names of some parts; none for all.</param>
    public static bool Run(params string[] chosen)
    {
        if (chosen.Except(Parts.Select(part => part.Name)).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no part '{unknown}'. The parts are {PartNames}.");
            return false;
        }

        Target[] targets =
            [.. Parts.Where(part => chosen is [] || chosen.Contains(part.Name)).SelectMany(part => part.Measure())];
        MarkdownTable table = new("Whole process", "Measured", "Beside", "Ratio", "Target");
        Array.ForEach(targets, target => table.Add(target.Cells));
        table.Print();
        return targets.All(target => target.IsMet);
    }
}
