using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Store;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Results;

/// <summary>The totals of the rows written so far, and summary.json.</summary>
public sealed class SweepSummary(SweepSpec spec, string specJson)
{
    public SweepSpec Spec => spec;

    public long Rows { get; private set; }

    public long Solves { get; private set; }

    public GapTally Gaps { get; private set; }

    /// <inheritdoc cref="ResultRows.PeakPower"/>
    public double PeakPower { get; private set; }

    /// <summary>For the terminal and the report.</summary>
    public string? PowerWarning => UncappedPower.Warning(PeakPower);

    public bool IsComplete => Rows == spec.Rows;

    public IReadOnlyList<(string Label, string Value)> Facts =>
    [
        ("Rows", IsComplete ? Readable.Count(Rows) : $"{Readable.Count(Rows)} of {Readable.Count(spec.Rows)} (unfinished)"),
        ("Solves", Readable.Count(Solves)),
        ("Method", spec.Method.Name()),
        ("Largest relative gap", Gaps.MaxGap.ToString("0.0e0", CultureInfo.InvariantCulture)),
        ("Uncertified", Readable.Count(Gaps.Uncertified)),
    ];

    public void Add(ResultRows rows)
    {
        Rows += rows.PointCount * rows.SchemeCount;
        Solves += rows.Solves;
        Gaps += new GapTally(rows.MaxGap, rows.CountUncertified());
        PeakPower = Math.Max(PeakPower, rows.PeakPower);
    }

    public void Write(string directory) => AtomicFile.Write(Path.Combine(directory, StoredSummary.FileName), stream =>
    {
        JsonWriterOptions style =
            new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (Utf8JsonWriter json = new(stream, style))
        {
            json.WriteStartObject();
            json.WriteNumber("format_version", StoredSummary.FormatVersion);
            json.WriteString("version", Product.Version);
            json.WriteString("name", spec.Name);
            json.WriteBoolean("complete", IsComplete);
            json.WriteNumber("points", spec.Points);
            json.WriteNumber("rows", Rows);
            json.WriteNumber("solves", Solves);
            json.WriteNumber("uncertified", Gaps.Uncertified);
            json.WriteNumber("max_relative_gap", Gaps.MaxGap);
            json.WritePropertyName("specification");
            json.WriteRawValue(specJson.TrimEnd().Replace("\n", "\n  ", StringComparison.Ordinal), skipInputValidation: true);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    });
}
