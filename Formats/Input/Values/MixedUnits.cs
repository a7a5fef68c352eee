namespace WpMec.Formats.Input.Values;

/// <summary>People write a unit once, after the last of several values, but a bare number is in SI units.</summary>
internal static class MixedUnits
{
    /// <summary>Whether some values are bare while others have a unit that would have changed them.</summary>
    public static bool AreIn(IReadOnlyList<Reading> values) => values.Any(value =>
        value.Unit is { Rescales: true, IsPrefix: false } unit
        && values.Any(other => other.Unit is null && (other.Value != 0 || unit.IsDecibel) && double.IsFinite(other.Value)));

    /// <summary>
    /// Whether only the last value has a unit, and the bare numbers lead up to the number that it is written with.
    /// </summary>
    public static bool ShareTheLast(IReadOnlyList<Reading> values)
    {
        // An absent limit is the same in any unit.
        values = [.. values.Where(value => !double.IsPositiveInfinity(value.Value))];
        if (values is not [.., { Unit: null } before, { Unit: { Rescales: true } unit } last]
            || values.SkipLast(1).Any(value => value.Unit is not null)
            || (!unit.IsDecibel && values.SkipLast(1).All(value => value.Value == 0)))
        {
            return false;
        }

        double[] written = [.. values.SkipLast(1).Select(value => value.Value), last.Written];
        bool rises = written.Zip(written.Skip(1)).All(pair => pair.First <= pair.Second);
        bool falls = written.Zip(written.Skip(1)).All(pair => pair.First >= pair.Second);

        // From 500 to 1 kHz is a plain rise, and 0.01 is nearer to 100 mW than to 100.
        bool risesAsRead = falls && !rises && values.Count == 2 && last.Value > before.Value;
        bool nearerAsRead = !unit.IsDecibel && Decades(before.Value, last.Value) < Decades(before.Value, last.Written);
        return (rises || falls) && !risesAsRead && !nearerAsRead;
    }

    private static double Decades(double from, double to) => Math.Abs(Math.Log10(to / from));
}
