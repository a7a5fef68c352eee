using WpMec.Sweeps;

namespace WpMec.Formats.Store.Sweeps;

/// <summary>
/// A batch's stored result without fading: a table with a row for each point, and columns such as <c>joint/wscr</c>.
/// </summary>
public static class BlockFile
{
    private const string PeakPower = "peak_power";

    /// <summary>A thousand blocks share a directory.</summary>
    public static string NameOf(BatchLayout layout, long block, int stripe) =>
        $"{BlockSets.FolderOf(layout)}/{block / 1000}/{block}-{stripe}.block";

    public static void Write(ResultFolder folder, string name, SweepSpec spec, ResultRows rows)
    {
        // The certificates' widest gap and the peak power are kept apart, since the columns that they follow from may not be.
        string[] columns = [.. rows.Names.SelectMany(column => spec.Schemes.Select(scheme => KeyOf(scheme, column)))];
        double[] extremes = [rows.MaxGap, rows.PeakPower];
        StoredTable.Write(folder, name, rows.PointCount, [.. columns, ResultColumns.MaxGap, PeakPower], index =>
            index < columns.Length
                ? rows.Column(index / rows.SchemeCount, index % rows.SchemeCount)
                : extremes.AsSpan(index - columns.Length, 1));
    }

    /// <summary>A column that the file lacks is left empty.</summary>
    public static void Read(StoredFile file, SweepSpec spec, ResultRows rows)
    {
        StoredColumnReader read =
            file.Version == 1 ? Version1Sweeps.OpenBlock(file, spec, rows.PointCount) : new StoredTable(file).TryRead;
        for (int column = 0; column < rows.Names.Count; column++)
        {
            for (int scheme = 0; scheme < rows.SchemeCount; scheme++)
            {
                if (!read(KeyOf(spec.Schemes[scheme], rows.Names[column]), rows.Column(column, scheme)))
                {
                    rows.Column(column, scheme).Fill(double.NaN);
                }
            }
        }

        Span<double> value = [0];
        rows.MaxGap = read(ResultColumns.MaxGap, value) ? value[0] : 1;
        rows.PeakPower = read(PeakPower, value) ? value[0] : 0;
    }

    public static string KeyOf(Scheme scheme, string column) => $"{scheme.Name()}/{column}";
}

/// <inheritdoc cref="StoredTable.TryRead"/>
internal delegate bool StoredColumnReader(string column, Span<double> values);
