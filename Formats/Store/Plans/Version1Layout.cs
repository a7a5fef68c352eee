using System.Buffers.Binary;

namespace WpMec.Formats.Store.Plans;

/// <summary>
/// Version 1 stored a plan's records back to back, without names or padding. These layouts are frozen: they describe
/// files that exist, and take nothing from today's types.
/// </summary>
internal sealed class Version1Layout
{
    private readonly Dictionary<string, (int Offset, Kind Kind)> fields = [];
    private readonly int recordLength;

    private Version1Layout(IEnumerable<(string Name, Kind Kind)> inOrder)
    {
        foreach ((string name, Kind kind) in inOrder)
        {
            fields.Add(name, (recordLength, kind));
            recordLength += kind == Kind.Int32 ? 4 : 8;
        }
    }

    private enum Kind
    {
        Int32,
        Int64,
        Double,
    }

    public static Version1Layout Gains { get; } = new([("blocked", Kind.Int32), ("direct", Kind.Int32), .. Doubles("", "gain")]);

    public static Version1Layout Links { get; } = new(Link(""));

    public static Version1Layout Cells { get; } = new(
    [
        .. Link("blocked."),
        .. Link("direct."),
        .. Doubles("", "user_gain"),
        .. Doubles("nominal.", "wscr upper_bound x1 x2 b11 b12 b10 b22 b20 t0 t1 t2 t2_relay t2_own t2_compute t3"),
        .. Doubles("nominal.", "p1 p2_relay p2_own p3 f1 f2 f2c energy_price_1 energy_price_2"),
        ("frames", Kind.Int64),
        .. Doubles("", "wscr wscr_ci95 wscr_p05 wscr_p50 wscr_p95 unpaired_wscr"),
        .. Doubles("blocked.", "rate unpaired_rate outage"),
        .. Doubles("direct.", "rate unpaired_rate outage"),
        ("solves", Kind.Int64),
        ("max_gap", Kind.Double),
        ("uncertified", Kind.Int64),
    ]);

    public int RowsIn(ReadOnlySpan<byte> content) => content.Length / recordLength;

    /// <inheritdoc cref="ColumnSource"/>
    public bool TryRead(ReadOnlySpan<byte> content, string column, Span<double> values)
    {
        if (!fields.TryGetValue(column, out (int Offset, Kind Kind) field))
        {
            return false;
        }

        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<byte> bytes = content[((row * recordLength) + field.Offset)..];
            values[row] = field.Kind switch
            {
                Kind.Int32 => BinaryPrimitives.ReadInt32LittleEndian(bytes),
                Kind.Int64 => BinaryPrimitives.ReadInt64LittleEndian(bytes),
                _ => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            };
        }

        return true;
    }

    private static (string, Kind)[] Link(string prefix) =>
    [
        (prefix + "device", Kind.Int32),
        (prefix + "server", Kind.Int32),
        .. Doubles(prefix, "x y z server_distance server_gain energy_gain received_power harvested_power alone_rate"),
    ];

    private static IEnumerable<(string, Kind)> Doubles(string prefix, string names) =>
        names.Split(' ').Select(name => (prefix + name, Kind.Double));
}
