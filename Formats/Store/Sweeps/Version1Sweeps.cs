using System.Runtime.InteropServices;
using WpMec.Statistics;
using WpMec.Sweeps;

namespace WpMec.Formats.Store.Sweeps;

/// <summary>
/// Reads the blocks and stripes of format version 1, which named nothing. The lists here are theirs, and never change.
/// </summary>
internal static class Version1Sweeps
{
    private static readonly string[] BlockColumns =
    [
        "wscr", "upper_bound", "x1", "x2", "b11", "b12", "b10", "b22", "b20",
        "t0", "t1", "t2", "t2_relay", "t2_own", "t2_compute", "t3", "p1", "p2_relay", "p2_own", "p3", "f1", "f2", "f2c",
        "energy_price_1", "energy_price_2", "uncertified",
    ];

    private static readonly string[] Sums = ["x1", "x2", "t0", "t1", "t2", "t3"];

    /// <summary>For each column and scheme, a block has a flag and then all its values, or only one if the flag is 0.</summary>
    public static StoredColumnReader OpenBlock(StoredFile file, SweepSpec spec, int points)
    {
        Dictionary<string, Range> places = [];
        int start = 0;
        foreach (string key in BlockColumns.SelectMany(column => spec.Schemes.Select(scheme => BlockFile.KeyOf(scheme, column))))
        {
            int end = start + 1 + ((file.Content[start] == 1 ? points : 1) * sizeof(double));
            (places[key], start) = ((start + 1)..end, end);
        }

        return Read;

        bool Read(string column, Span<double> values)
        {
            if (column == ResultColumns.MaxGap)
            {
                values.Fill(spec.Schemes.Max(MaxGapOf));
            }
            else if (places.TryGetValue(column, out Range place))
            {
                ReadOnlySpan<byte> stored = file.Content[place];
                stored.CopyTo(MemoryMarshal.AsBytes(values));
                values[(stored.Length / sizeof(double))..].Fill(values[0]);
            }

            return column == ResultColumns.MaxGap || places.ContainsKey(column);
        }

        double MaxGapOf(Scheme scheme)
        {
            (double[] values, double[] bounds) = (new double[points], new double[points]);
            Read(BlockFile.KeyOf(scheme, "wscr"), values);
            Read(BlockFile.KeyOf(scheme, "upper_bound"), bounds);
            return GapTally.Of(values, bounds, spec.Method).MaxGap;
        }
    }

    /// <summary>The parts of a tally have no lengths, so each is decoded to find where the next begins.</summary>
    public static Dictionary<string, ReadOnlyMemory<byte>> PartsOf(byte[] tally, IReadOnlyList<Scheme> schemes)
    {
        Dictionary<string, ReadOnlyMemory<byte>> parts = [];
        using BinaryReader reader = new(new MemoryStream(tally));
        foreach (Scheme scheme in schemes)
        {
            Take($"{scheme.Name()}/distribution", new Distribution());
            Take($"{scheme.Name()}/gaps", new GapTotal());
            Array.ForEach(Sums, sum => Take($"{scheme.Name()}/{sum}", new ExactSum()));
        }

        foreach ((int first, int second) in TallyShape.PairsAmong(schemes.Count))
        {
            Take($"{schemes[first].Name()}-{schemes[second].Name()}", new PairedDifference(new(), new()));
        }

        return parts;

        void Take(string name, IMergeable decoder)
        {
            int start = (int)reader.BaseStream.Position;
            decoder.Merge(reader);
            parts[name] = tally.AsMemory(start..(int)reader.BaseStream.Position);
        }
    }
}
