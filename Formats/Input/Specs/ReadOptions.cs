namespace WpMec.Formats.Input.Specs;

/// <summary>What the command line or a request adds to a specification, and where remarks about it go.</summary>
public sealed record ReadOptions
{
    /// <summary>The NAME=VALUE texts of <c>--set</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>Replaces a sweep's or a site's own method.</summary>
    public Method? Method { get; init; }

    /// <summary>Replaces a sweep's or a site's own objective.</summary>
    public Objective? Objective { get; init; }

    /// <summary>If given, the only files that the specification can name.</summary>
    public UploadedFiles? Uploads { get; init; }

    /// <summary>Is given a whole line for each assumption or warning; a warning starts with "warning: ".</summary>
    public Action<string> Note { get; init; } = _ => { };
}
