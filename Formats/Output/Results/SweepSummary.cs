using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Formats.Store;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Results;

/// <summary>The totals of the rows written so far, and summary.json.</summary>
public sealed class SweepSummary(SweepSpec spec, string specJson)
{
    private readonly bool hasBound = StoreResults.RatesOf(spec).Contains(StoreResults.Bound);

    /// <summary>With stores, the largest share of its bound that a row's mean rate falls short by.</summary>
    private double? shortfall;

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
        .. shortfall is { } share ? [("Furthest under its bound", Readable.Percent(share, 1))] : Array.Empty<(string, string)>(),
        ("Largest relative gap" + OfCertificates, Gaps.MaxGap.ToString("0.0e0", CultureInfo.InvariantCulture)),
        ("Uncertified" + OfCertificates, Readable.Count(Gaps.Uncertified)),
    ];

    /// <summary>A policy's frames have no certificate of their own; the same frames without a store have.</summary>
    private string OfCertificates => spec.HasStores ? " without a store" : "";

    public void Add(ResultRows rows)
    {
        Rows += rows.PointCount * rows.SchemeCount;
        Solves += rows.Solves;
        Gaps += new GapTally(rows.MaxGap, rows.CountUncertified());
        PeakPower = Math.Max(PeakPower, rows.PeakPower);
        for (int scheme = 0; hasBound && scheme < rows.SchemeCount; scheme++)
        {
            Span<double> means = rows.Column(StoreResults.Mean, scheme), bounds = rows.Column(StoreResults.Bound, scheme);
            for (int point = 0; point < means.Length; point++)
            {
                shortfall = Math.Max(shortfall ?? 0, bounds[point] > 0 ? 1 - (means[point] / bounds[point]) : 0);
            }
        }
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
