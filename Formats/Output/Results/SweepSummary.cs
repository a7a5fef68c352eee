using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Store;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Results;

/// <summary>The totals of the rows written so far, and summary.json.</summary>
internal sealed class SweepSummary(SweepSpec spec, string specJson)
{
    public const int FormatVersion = 1;

    public SweepSpec Spec => spec;

    public long Rows { get; private set; }

    public long Solves { get; private set; }

    public GapTally Gaps { get; private set; }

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
        for (int scheme = 0; scheme < rows.SchemeCount; scheme++)
        {
            if (spec.Fading is null)
            {
                Solves += rows.PointCount;
                Gaps += GapTally.Of(rows.Column("wscr", scheme), rows.Column("upper_bound", scheme), spec.Method);
                continue;
            }

            Span<double> samples = rows.Column("samples", scheme);
            Span<double> gaps = rows.Column("max_relative_gap", scheme);
            Span<double> uncertified = rows.Column(ResultColumns.Uncertified, scheme);
            for (int point = 0; point < rows.PointCount; point++)
            {
                Solves += (long)samples[point];
                Gaps += new GapTally(gaps[point], (long)uncertified[point]);
            }
        }
    }

    public void Write(string directory) => AtomicFile.Write(Path.Combine(directory, "summary.json"), stream =>
    {
        JsonWriterOptions style =
            new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (Utf8JsonWriter json = new(stream, style))
        {
            json.WriteStartObject();
            json.WriteNumber("format_version", FormatVersion);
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
