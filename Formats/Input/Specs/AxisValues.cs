using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads the numbers of one axis together, since a unit on one of them says something about the others.</summary>
internal sealed class AxisValues(SpecContext context, Entry axis, Parameter parameter)
{
    private readonly Measure measure = Measure.Of(parameter);

    /// <summary>The axis's <c>unit</c>, for the numbers that have none.</summary>
    public Unit? Shared { get; private set; }

    /// <summary>
    /// Takes any number, so that a unit written once is noticed before the bare numbers are found out of range.
    /// </summary>
    private Measure Unbounded => measure with { Min = double.MinValue, Max = double.MaxValue };

    /// <returns>Whether it is absent or sound.</returns>
    public bool TakeUnit(Entry? entry)
    {
        if (context.Text(entry) is not { } symbol)
        {
            return entry is null;
        }

        Shared = Units.Find(measure.Allowed, symbol);
        string? problem = measure.UnitProblem(symbol, Shared);
        if (problem is not null)
        {
            context.Report(axis, "the axis " + problem);
        }

        return problem is null;
    }

    /// <returns>Null if any is faulty.</returns>
    public Reading[]? Read(Entry[] items) =>
        Read(items, measure, [], written => $"{{values: [{Wording.List(written)}], unit: ");

    /// <inheritdoc cref="Read(Entry[])"/>
    public Reading[]? ReadEnds(Entry[] ends, Entry? step)
    {
        Reading[] steps = step is null ? [] : [Unbounded.Read(step.Value.Text, Shared, DecimalMarks.PointOnly())];
        steps = Array.FindAll(steps, reading => reading.Problem is null && reading.Unit is not { IsDecibel: true });
        Reading[]? read =
            Read(ends, measure with { IsLimit = false }, steps,
                written => $"{{from: {written[0]}, to: {written[^1]}, ..., unit: ");
        if (read is [{ Unit: null } from, { Unit: null } to] && steps is [{ Unit: { Rescales: true } unit } stride]
            && Math.Abs(stride.Value) > Math.Abs(to.Value - from.Value) && from.Value != to.Value)
        {
            ReportAmbiguous(
                unit, $"{{from: {ends[0].Value.Text}, to: {ends[1].Value.Text}, step: {Wording.Number(stride.Written)}, unit: ");
            return null;
        }

        return read;
    }

    public double? ReadStep(Entry step) =>
        ReadOne(step, measure with { Min = -measure.Max, IsLimit = false }, isListed: false)?.Value;

    /// <param name="steps">A range's step, which may mix units with its ends too.</param>
    /// <param name="example">From the numbers as written, how the axis starts when its unit is given once.</param>
    private Reading[]? Read(Entry[] items, Measure allowed, Reading[] steps, Func<string[], string> example)
    {
        Reading[] typed = Array.ConvertAll(items, item => Unbounded.ReadOne(item.Value.Text, Shared));
        if (Array.TrueForAll(typed, value => value.Problem is null) && MixedUnits.ShareTheLast(typed))
        {
            ReportAmbiguous(typed[^1].Unit!, example(Array.ConvertAll(typed, value => Wording.Number(value.Written))));
            return null;
        }

        Reading[] read = [.. items.Select(
            item => ReadOne(item, allowed, axis.Value.Kind != NodeKind.Map || axis.Value.Has("values"))).OfType<Reading>()];
        if (read.Length == items.Length && MixedUnits.AreIn([.. read, .. steps]))
        {
            string asRead = Wording.List(read.Select(value => Wording.Number(value.Value, measure.Symbol))
                .Concat(steps.Select(step => "in steps of " + Wording.Number(step.Value, measure.Symbol))));
            context.Warn($"{axis.Place}: {parameter} has a unit on some numbers only, and is read as {asRead}.");
        }

        Unit?[] units = [.. read.Where(value => double.IsFinite(value.Value)).Select(value => value.Unit).Distinct()];
        context.WrittenUnits[parameter] = units is [var only] ? only : null;
        return read.Length == items.Length ? read : null;
    }

    private Reading? ReadOne(Entry item, Measure allowed, bool isListed)
    {
        Reading? reading = context.Text(item) is not { } text ? null
            : isListed ? allowed.ReadOne(text, Shared)
            : allowed.Read(text, Shared, DecimalMarks.PointOnly());
        if (reading?.Problem is { } problem)
        {
            context.Report(item, problem);
            return null;
        }

        return reading;
    }

    private void ReportAmbiguous(Unit unit, string example) => context.Report(axis,
        $"this is ambiguous: only the last number has the unit {unit.Symbol}, and the others would be "
        + $"{(measure.Symbol.Length > 0 ? "in " + measure.Symbol : "plain numbers")}. "
        + $"Give the unit once, as in {example}{unit.Symbol}}}, or give each number its own.");
}
