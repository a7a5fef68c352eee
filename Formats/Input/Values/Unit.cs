namespace WpMec.Formats.Input.Values;

/// <summary>A unit that a number may carry, and how such a number becomes the one that the model takes.</summary>
/// <param name="Exponent">A power of ten. It moves the decimal point before parsing, so that 70% is exactly 0.7.</param>
internal sealed record Unit(string Symbol, int Exponent = 0)
{
    /// <summary>Applied after <see cref="Exponent"/>.</summary>
    public Func<double, double>? Convert { get; init; }

    /// <summary>The inverse of <see cref="Convert"/>, for the units that figures may show.</summary>
    public Func<double, double>? Revert { get; init; }

    public bool IsDecibel { get; init; }

    /// <summary>Whether a number means something else with it than without.</summary>
    public bool Rescales => Exponent != 0 || Convert is not null;

    /// <summary>A multiplier with no unit after it, as in 10k.</summary>
    public bool IsPrefix { get; init; }

    /// <summary>Why this spelling is refused: it could mean two things.</summary>
    public string? Doubt { get; init; }
}

/// <summary>
/// The units of each kind of value. A spelling matches exactly if it can, and else the first in any letter case.
/// </summary>
internal static class Units
{
    private const string MilliOrMega = "it could be milliwatts or megawatts. Write mW in just that letter case, or use W";
    private const string BytesOrBits = "B could be bytes or bits. Write bit/s, kbit/s or Mbit/s";

    private static readonly Unit Thousand = new("k", 3) { IsPrefix = true };
    private static readonly Unit Megawatt = new("MW") { Doubt = MilliOrMega };
    private static readonly Unit[] Watts = [new("W"), new("mW", -3), new("uW", -6), new("nW", -9), new("pW", -12), new("kW", 3)];

    private static readonly Unit[] Joules =
        [new("J"), new("mJ", -3), new("uJ", -6), new("nJ", -9), new("pJ", -12), new("fJ", -15)];

    public static readonly Unit[] Multipliers =
    [
        Thousand, new("M", 6) { IsPrefix = true }, new("G", 9) { IsPrefix = true },
        new("m") { Doubt = "it could be milli or mega. Write M for a million, or the number in full" },
    ];

    public static readonly Unit[] Fraction = [new("%", -2), new("percent", -2), new("pct", -2)];

    public static readonly Unit[] Gain = [Decibel("dB", 0), Decibel("dBi", 0), Thousand];

    public static readonly Unit[] Power =
        [Megawatt, .. Watts, Decibel("dBm", -30), Decibel("dBW", 0), new("watt"), new("watts"), Thousand];

    /// <summary>The spellings with underscores suit a column's title.</summary>
    public static readonly Unit[] PowerDensity = [.. Per("/Hz"), .. Per("_per_Hz"), .. Per("_Hz")];

    public static readonly Unit[] Energy =
    [
        new("MJ") { Doubt = "it could be millijoules or megajoules. Write mJ in just that letter case, or use J" },
        .. Joules, .. Joules.Select(unit => unit with { Symbol = unit.Symbol + "/cycle" }),
    ];

    public static readonly Unit[] Capacitance =
    [
        new("MF") { Doubt = "it could be millifarads or microfarads. Write mF in just that letter case, or uF" },
        new("F"), new("mF", -3), new("uF", -6), new("nF", -9), new("pF", -12),
    ];

    public static readonly Unit[] Voltage = [new("V"), new("mV", -3), new("volt"), new("volts")];

    public static readonly Unit[] Frequency =
    [
        new("Hz"), new("kHz", 3), new("MHz", 6), new("GHz", 9), new("THz", 12), .. Multipliers,
        new("mHz") { Doubt = "it could be millihertz or megahertz. Write MHz, or use Hz" },
    ];

    public static readonly Unit[] Length =
    [
        new("m"), new("cm", -2), new("mm", -3), new("km", 3),
        new("ft") { Convert = feet => feet * 0.3048, Revert = metres => metres / 0.3048 },
        new("metre"), new("metres"), new("meter"), new("meters"), Thousand,
    ];

    public static readonly Unit[] BitRate =
    [
        .. PerSecond("bit/s"), .. PerSecond("bps"), .. PerSecond("bits/s"),
        .. PerSecond("B/s").Select(unit => unit with { Doubt = BytesOrBits }), .. PerSecond("b/s"),
        .. PerSecond("Bps").Select(unit => unit with { Doubt = BytesOrBits }), .. Multipliers,
    ];

    /// <summary>A difference of levels, kept in dB.</summary>
    public static readonly Unit[] Decibels = [new("dB")];

    /// <summary>A power, kept in dBm.</summary>
    public static readonly Unit[] Level =
    [
        new("dBm"), new("dBW") { Convert = level => level + 30 }, Megawatt,
        .. Watts.Select(unit => unit with { Convert = ToDbm }),
    ];

    public static readonly Unit[] Angle = [new("°"), new("deg"), new("degrees")];

    public static double ToDbm(double watts) => (10 * Math.Log10(watts)) + 30;

    public static Unit? Find(Unit[] units, ReadOnlySpan<char> typed)
    {
        string symbol = Normalise(typed);
        return Array.Find(units, unit => unit.Symbol == symbol)
            ?? Array.Find(units, unit => unit.Symbol.Equals(symbol, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>One spelling for the micro sign and the Greek mu, for powers, and for Turkish i.</summary>
    public static string Normalise(ReadOnlySpan<char> typed) => typed.ToString()
        .Replace('µ', 'u').Replace('μ', 'u').Replace('Μ', 'u').Replace('³', '3').Replace('İ', 'I').Replace('ı', 'i')
        .Replace("^", "", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal);

    private static Unit Decibel(string symbol, double offset) => new(symbol)
    {
        IsDecibel = true,
        Convert = level => Math.Pow(10, (level + offset) / 10),
        Revert = ratio => (10 * Math.Log10(ratio)) - offset,
    };

    private static IEnumerable<Unit> Per(string hertz) =>
        Power.Where(unit => !unit.IsPrefix).Select(unit => unit with { Symbol = unit.Symbol + hertz });

    private static Unit[] PerSecond(string bits) => [new(bits), new("k" + bits, 3), new("M" + bits, 6), new("G" + bits, 9)];
}
