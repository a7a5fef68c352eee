using System.Globalization;
using System.Text;
using WpMec.Formats.Input;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Plotting;

/// <summary>
/// Takes a figure's rows from results.csv. Rows stand in the sweep's order, so the others are only counted. Each row taken
/// is checked to be the one expected, in case the file was sorted or cut.
/// </summary>
internal sealed class ResultScanner(string path) : IDisposable
{
    private const int LongestRow = 1 << 23;
    private const string Remedy = "Run the sweep's command again to write it afresh.";

    private readonly FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
    private readonly byte[] buffer = new byte[LongestRow];

    private int start, end;

    /// <returns>Whether the file reaches all the points.</returns>
    public bool Fill(PlotData data)
    {
        SweepSpec spec = data.Plan.Spec;
        string[] header = Fields(NextRow());

        // Labels may hold commas, so results are counted from a row's end, and parameters from its start.
        int[] fromEnd = [.. data.Columns.Append("scheme").Select(name => Array.LastIndexOf(header, name) is >= 0 and int at
            ? header.Length - at
            : throw new Place(path, 1).Error($"the column {name} is missing. {Remedy}"))];
        long row = 0;
        for (int wanted = 0; wanted < data.Points.Length * data.SchemeCount; wanted++, row++)
        {
            (int shown, int scheme) = Math.DivRem(wanted, data.SchemeCount);
            long target = (data.Points[shown] * data.SchemeCount) + scheme;
            while (row < target && !NextRow().IsEmpty)
            {
                row++;
            }

            if (NextRow() is not { IsEmpty: false } text)
            {
                return false;
            }

            string[] fields = Fields(text);
            if (fields.Length < header.Length || fields[^fromEnd[^1]] != spec.Schemes[scheme].Name()
                || !IsAt(spec, data.Points[shown], fields))
            {
                throw Changed(row);
            }

            for (int column = 0; column < data.Columns.Length; column++)
            {
                data.Row(shown, scheme)[column] = Number(fields[^fromEnd[column]]) ?? throw Changed(row);
            }
        }

        return true;
    }

    public void Dispose() => file.Dispose();

    private static string[] Fields(ReadOnlySpan<byte> row) => Encoding.UTF8.GetString(row).TrimEnd('\r', '\n').Split(',');

    private static double? Number(string field) => field.Length == 0 ? double.NaN
        : double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static bool IsAt(SweepSpec spec, long point, string[] fields)
    {
        (long stride, int field) = (spec.Points, 0);
        foreach (Axis axis in spec.Axes)
        {
            stride /= axis.Count;
            for (int column = 0; column < axis.Parameters.Count; column++, field++)
            {
                double expected = axis.Value(point / stride % axis.Count, column);
                double written = Number(fields[field]) ?? double.NaN;
                if (double.IsFinite(expected) && !(Math.Abs(written - expected) <= 1e-12 * Math.Abs(expected)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private InputException Changed(long row) => new(FormattableString.Invariant(
        $"{path}, row {row + 2}: this is not the row that the sweep wrote, so the file was edited or sorted. {Remedy}"));

    /// <summary>With its line break; empty at the end, and for a last row that is still being written.</summary>
    private ReadOnlySpan<byte> NextRow()
    {
        bool quoted = false;
        for (int length = 0; ;)
        {
            int found = buffer.AsSpan(start + length, end - start - length).IndexOfAny((byte)'\n', (byte)'"');
            length = found < 0 ? end - start : length + found + 1;
            if (found < 0 && !Refill())
            {
                return [];
            }

            if (found >= 0 && buffer[start + length - 1] == '"')
            {
                quoted = !quoted;
            }
            else if (found >= 0 && !quoted)
            {
                start += length;
                return buffer.AsSpan(start - length, length);
            }
        }
    }

    private bool Refill()
    {
        const int ReadBytes = 1 << 18;
        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        int read = end < buffer.Length ? file.Read(buffer, end, Math.Min(ReadBytes, buffer.Length - end))
            : throw new Place(path).Error($"a row has no end. {Remedy}");
        end += read;
        return read > 0;
    }
}
