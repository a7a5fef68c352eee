using WpMec.Formats.Output.Csv;
using WpMec.Stores;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Results;

/// <summary>One row of a sweep with stores, taken through its first frames again, as lines of timeline.csv.</summary>
internal sealed class TimelineRow
{
    private static readonly string[] FrameColumns =
    [
        "frame", "stored_1", "stored_2", .. SolutionColumns.Names,
        .. Parameter.Links.Select(link => link.Gain.Name), "harvest_1", "harvest_2",
    ];

    private readonly FrameGains gains;
    private readonly byte[] key;
    private readonly long frames;

    private long written;

    /// <param name="cursor">Stands on the row's point.</param>
    /// <param name="finished">The row's chain after its last frame, which a precision may have brought early.</param>
    public TimelineRow(SweepSpec spec, SweepCursor cursor, Scheme scheme, StoreTally finished)
    {
        StoreCell cell = cursor.StoreCell(scheme);
        (Chain, gains, frames) = (new(cell, finished.Rewound()), new(cell), Math.Min(spec.Timeline ?? 0, finished.Frames));
        using CsvWriter csv = new();
        foreach (Parameter parameter in spec.Axes.SelectMany(axis => axis.Parameters))
        {
            csv.Number(cursor.Parameters[parameter]);
        }

        csv.Row([
            .. spec.Axes.SelectMany((axis, index) => axis.Labels.Select(label => label.Values[(int)cursor.Step(index)])),
            scheme.Name()]);
        key = csv.Written[..^1].ToArray();
    }

    public StoreChain Chain { get; }

    public long FramesLeft => frames - written;

    /// <summary>An axis or a label keeps its name, as in results.csv, so a frame's column of that name takes a prefix.</summary>
    public static List<string> Header(SweepSpec spec)
    {
        List<string> names = [.. ResultTable.ColumnsOf(spec).Select(column => column.Name).TakeWhile(name => name != "method")];
        foreach (string column in FrameColumns)
        {
            string name = column;
            while (names.Contains(name))
            {
                name = "frame_" + name;
            }

            names.Add(name);
        }

        return names;
    }

    public static ShortestDecimals[] NewColumns() => Array.ConvertAll(FrameColumns, _ => new ShortestDecimals());

    /// <summary>Writes the frames that the chain has just been advanced through.</summary>
    /// <param name="columns">Room to work in, from <see cref="NewColumns"/>.</param>
    public void WriteSlice(CsvWriter csv, ShortestDecimals[] columns)
    {
        int length = (int)Math.Min(Chain.Solutions.Count, FramesLeft);
        for (int start = 0; start < length; start += ShortestDecimals.Capacity)
        {
            int count = Math.Min(ShortestDecimals.Capacity, length - start);
            FindDecimals(columns, start, count);
            for (int line = 0; line < count; line++)
            {
                csv.Encoded(key);
                csv.Numbers(columns, line);
                csv.EndRow();
            }
        }

        written += length;
    }

    private void FindDecimals(ShortestDecimals[] columns, int start, int count)
    {
        Span<double> values = stackalloc double[count];
        for (int line = 0; line < count; line++)
        {
            values[line] = written + start + line;
        }

        int next = 0;
        columns[next++].Find(values);
        columns[next++].Find(Chain.Stored1.Slice(start, count));
        columns[next++].Find(Chain.Stored2.Slice(start, count));
        for (int field = 0; field < SolutionColumns.Names.Length; field++)
        {
            columns[next++].Find(Chain.Solutions.Column((SolutionField)field).Slice(start, count));
        }

        for (int link = 0; link < Parameter.Links.Length; link++)
        {
            gains.Read(link, written + start, values);
            columns[next++].Find(values);
        }

        columns[next++].Find(Chain.Cells.Column(CellField.HarvestPower1).Slice(start, count));
        columns[next].Find(Chain.Cells.Column(CellField.HarvestPower2).Slice(start, count));
    }
}
