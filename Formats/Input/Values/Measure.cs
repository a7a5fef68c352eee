using System.Globalization;

namespace WpMec.Formats.Input.Values;

/// <summary>A value that was read, or why it could not be.</summary>
/// <param name="Unit">The unit that the text or its column gave; none for a bare number.</param>
/// <param name="Problem">A whole sentence that starts with the text.</param>
internal readonly record struct Reading(double Value, Unit? Unit, string? Problem = null)
{
    /// <summary>The number as it stands in the text, before its unit is applied.</summary>
    public double Written { get; init; } = Value;
}

/// <summary>A kind of number: the units that it may carry and the range that it must lie in.</summary>
/// <param name="Symbol">The unit of a bare number, and of the result.</param>
internal sealed record Measure(Unit[] Allowed, string Symbol, double Min, double Max)
{
    public static readonly Measure Rate = new(Units.BitRate, "bit/s", 0, 1e18);
    public static readonly Measure Distance = Of(Parameter.ServerDistance);
    public static readonly Measure Coordinate = new(Units.Length, "m", -1e8, 1e8);

    private static readonly string[] NoLimitWords =
        [Wording.NoLimit, "inf", "+inf", ".inf", "+.inf", "infinity", "infinite", "∞", "unlimited", "no limit"];

    /// <summary>Whether it is an upper limit, which may be absent. It is then infinite.</summary>
    public bool IsLimit { get; init; }

    public string Range => $"{Wording.Number(Min)} to {Wording.Number(Max, Symbol)}{(IsLimit ? ", or " + Wording.NoLimit : "")}";

    /// <summary>The units worth naming in a message or the manual.</summary>
    public IEnumerable<string> Symbols => Allowed
        .Where(unit => unit is { Doubt: null, IsPrefix: false })
        .DistinctBy(unit => (unit.Exponent, unit.Convert))
        .Select(unit => unit.Symbol);

    public static Measure Of(Parameter parameter)
    {
        Unit[] units = parameter.Dimension switch
        {
            Dimension.Fraction => Units.Fraction,
            Dimension.Gain => Units.Gain,
            Dimension.Power => Units.Power,
            Dimension.Frequency => Units.Frequency,
            Dimension.Length => Units.Length,
            Dimension.BitRate => Units.BitRate,
            Dimension.Energy => Units.Energy,
            Dimension.PowerDensity => Units.PowerDensity,
            Dimension.Capacitance => Units.Capacitance,
            Dimension.Voltage => Units.Voltage,
            Dimension.Decibels => Units.Decibels,
            _ when parameter.Unit.Length > 0 => [new(Units.Normalise(parameter.Unit)), .. Units.Multipliers],
            _ => [],
        };
        return new(units, parameter.Unit, parameter.Min, parameter.Max) { IsLimit = parameter.IsLimit };
    }

    public static Measure Count(long min, long max) => new(Units.Multipliers, "", min, max);

    /// <summary>Reads what was typed in a specification or a flag.</summary>
    public Reading Read(string text) => Read(text, null, DecimalMarks.PointOnly());

    /// <summary>The same for a parameter, of which several values could be meant.</summary>
    /// <param name="shared">The unit of a number that has none of its own.</param>
    public Reading ReadOne(string text, Unit? shared = null)
    {
        Reading reading = Read(text, shared, DecimalMarks.PointOnly());
        bool hasOwnDoubt = reading.Problem?.Contains("is ambiguous", StringComparison.Ordinal) == true;
        return !hasOwnDoubt && GroupedDigits.Doubt(text) is { } doubt ? new(double.NaN, null, doubt) : reading;
    }

    /// <param name="columnUnit">The unit of a number that has none of its own.</param>
    public Reading Read(string text, Unit? columnUnit, DecimalMarks marks)
    {
        if (IsLimit && text is not [>= '0' and <= '9', ..] && NoLimitWords.Contains(
            text.Trim(), StringComparer.OrdinalIgnoreCase))
        {
            return new(double.PositiveInfinity, null);
        }

        Reading reading = ReadPlain(text, columnUnit, marks) ?? ReadWritten(text, columnUnit, marks);
        if (reading.Problem is null && !(reading.Value >= Min && reading.Value <= Max))
        {
            bool converted = reading.Unit is { } unit && unit.Symbol != Symbol && double.IsFinite(reading.Value);
            string meaning = converted ? $"means {Wording.Number(reading.Value, Symbol)}, which " : "";
            string hint = reading is { Unit: null, Value: < 0 } && Array.Find(Allowed, each => each.IsDecibel) is { } decibel
                ? $" If it is in {decibel.Symbol}, say so."
                : "";
            return Refused(text, $"{meaning}is out of range: it must be from {Range}.{hint}");
        }

        return reading;
    }

    /// <summary>Why <paramref name="symbol"/> cannot be used, or null if it gave a sound <paramref name="unit"/>.</summary>
    public string? UnitProblem(string symbol, Unit? unit) => unit switch
    {
        { Doubt: { } doubt } => $"has the ambiguous unit {Wording.Quote(symbol)}: {doubt}.",
        null when Symbols.Any() => $"has the unit {Wording.Quote(symbol)}, which does not fit. Use {string.Join(", ", Symbols)}.",
        null => $"has the unit {Wording.Quote(symbol)}, but this is a plain number.",
        _ => null,
    };

    private static Reading Refused(string text, string problem) =>
        new(double.NaN, null, $"{Wording.Quote(text)} {problem} {Wording.CurlyQuotesHint(text)}".TrimEnd());

    /// <summary>The quick way, for the numbers that programs write.</summary>
    private static Reading? ReadPlain(string text, Unit? columnUnit, DecimalMarks marks)
    {
        if (marks.DoubtsPoint || columnUnit is { Rescales: true }
            || !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsNormal(value))
        {
            return null;
        }

        if (text.Contains('.'))
        {
            marks.SawPoint();
        }

        return new(value, columnUnit);
    }

    private Reading ReadWritten(string text, Unit? columnUnit, DecimalMarks marks)
    {
        Numeral numeral = Numeral.Read(text, marks);
        if (numeral.Problem is not null)
        {
            return Refused(text, numeral.Problem);
        }

        Unit? unit = numeral.Suffix.Length == 0 ? columnUnit : Units.Find(Allowed, numeral.Suffix);
        if (numeral.Suffix.Length > 0 && SuffixProblem(numeral.Suffix, unit, columnUnit) is { } problem)
        {
            return Refused(text, problem);
        }

        double written = numeral.Value(unit?.Exponent ?? 0);
        if (written == 0 && !numeral.IsZero)
        {
            return Refused(text, "is too small to tell from zero.");
        }

        // Adding zero turns −0 into 0.
        return new((unit?.Convert?.Invoke(written) ?? written) + 0.0, unit) { Written = numeral.Value(0) };
    }

    private string? SuffixProblem(string suffix, Unit? unit, Unit? columnUnit)
    {
        if (unit is null && !char.IsLetter(suffix[0]) && suffix[0] != '%')
        {
            return Numeral.NotANumber;
        }

        return unit is { IsPrefix: true } && columnUnit is { Rescales: true }
            ? $"is ambiguous in a column of {columnUnit.Symbol}. Write the number in full."
            : UnitProblem(suffix, unit);
    }
}
