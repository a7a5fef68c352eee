using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads the values that one parameter takes: a list, or a range by its step or count.</summary>
internal sealed class RangeReader(SpecContext context, Entry entry, Parameter parameter)
{
    public static readonly string[] Scales = ["linear", "log"];
    public static readonly string[] IntervalKeys = ["from", "to", "scale", "unit"];
    public static readonly string[] ListKeys = ["values", "unit"];
    public static readonly string[] RangeKeys = [.. IntervalKeys, "step", "count"];

    /// <summary>How near a whole number of steps, in steps, counts as reaching the end.</summary>
    private const double StepSlack = 1e-9;

    private static readonly Measure DecibelStep = new([new("dB"), new("dBm"), new("dBW"), new("dBi")], "dB", -1000, 1000);

    private readonly AxisValues values = new(context, entry, parameter);

    public Axis? ReadAxis()
    {
        if (entry.Value.Has("values"))
        {
            Section list = new(context, entry, ListKeys);
            return values.TakeUnit(list["unit"]) ? ReadList(list["values"]! with { Name = entry.Name }) : null;
        }

        return entry.Value.Kind == NodeKind.Map ? ReadRange() : ReadList(entry);
    }

    /// <summary>Just the two ends: <c>{from, to, scale}</c> or <c>[from, to]</c>.</summary>
    public ParameterRange? ReadInterval()
    {
        if (entry.Value.Kind == NodeKind.List && SpecContext.Items(entry).ToArray() is [Entry from, Entry to])
        {
            return ReadEnds(from, to, scale: null, step: null);
        }

        Section interval = new(context, entry, IntervalKeys);
        return ReadEnds(interval);
    }

    private ListAxis? ReadList(Entry list)
    {
        if (list.Value.Text.Split(',', ' ').Count(part => part.Any(char.IsAsciiDigit)) > 1)
        {
            context.Report(entry, "write several values in brackets, as in [5, 10], or as {from: 5, to: 10, step: 1}.");
            return null;
        }

        Entry[] items = [.. SpecContext.Items(list)];
        if (items.Length == 0)
        {
            context.Report(entry, "the axis is empty: give it at least one value.");
        }

        return values.Read(items) is [_, ..] read ? new(parameter, [.. read.Select(value => value.Value)]) : null;
    }

    private RangeAxis? ReadRange()
    {
        Section section = new(context, entry, RangeKeys);
        ParameterRange? range = ReadEnds(section);
        if ((section["step"] is null) == (section["count"] is null))
        {
            context.Report(entry, "a range needs either 'step' or 'count'.");
            return null;
        }

        if (section["step"] is { } step)
        {
            return range is null ? null : ReadSteps(range, step);
        }

        long? count = context.Count(section["count"], 1, SweepSpec.MaxPoints);
        return range is null || count is null ? null : new(count == 1 ? range with { To = range.From } : range, count.Value);
    }

    private ParameterRange? ReadEnds(Section range) => values.TakeUnit(range["unit"])
        ? ReadEnds(range.Required("from"), range.Required("to"), range["scale"], range["step"])
        : null;

    private ParameterRange? ReadEnds(Entry? fromEntry, Entry? toEntry, Entry? scale, Entry? step)
    {
        Reading[]? ends = values.ReadEnds([.. new[] { fromEntry, toEntry }.Select(Qualified).OfType<Entry>()], step);
        int? chosen = context.Choice(scale, "scale", Scales);
        if (ends is not [Reading from, Reading to])
        {
            return null;
        }

        // Ends in decibels ask for even steps in decibels.
        bool logarithmic = chosen is null ? from.Unit is { IsDecibel: true } && to.Unit is { IsDecibel: true } : chosen == 1;
        if (logarithmic && !(double.IsNormal(to.Value / from.Value) && double.IsNormal(from.Value / to.Value)))
        {
            context.Report(entry, "on a log scale, both ends must be above zero.");
            return null;
        }

        return new(parameter, from.Value, to.Value, logarithmic);
    }

    private RangeAxis? ReadSteps(ParameterRange range, Entry stepEntry)
    {
        Reading level = DecibelStep.Read(stepEntry.Value.Text);
        bool inDecibels = parameter.Dimension != Dimension.Decibels
            && (level.Unit is not null || (level.Problem is null && values.Shared is { IsDecibel: true }));
        if (inDecibels != range.Logarithmic)
        {
            context.Report(entry, inDecibels
                ? "a step in dB needs both ends in decibels, or 'scale: log'."
                : "a range in decibels or on a log scale takes a 'count', or a step in dB such as 'step: 5 dB'.");
            return null;
        }

        Entry named = Qualified(stepEntry)!;
        if ((inDecibels ? context.Number(named, DecibelStep) : values.ReadStep(named)) is not { } step)
        {
            return null;
        }

        double steps = (inDecibels ? 10 * Math.Log10(range.To / range.From) : range.To - range.From) / step;
        if (step == 0 || steps < 0 || steps >= SweepSpec.MaxPoints)
        {
            context.Report(entry, step == 0 ? "the step must not be zero."
                : steps < 0 ? "the axis is empty: the step leads away from 'to'. Swap the ends, or change the step's sign."
                : $"the step gives more than the limit of {Wording.Number(SweepSpec.MaxPoints)} points.");
            return null;
        }

        // The ends' own rounding errors grow when they are divided by a small step.
        double slack = StepSlack + (1e-15 * (inDecibels ? steps : Math.Max(range.From, range.To) / Math.Abs(step)));
        double whole = Math.Floor(steps + Math.Min(slack, 0.5));
        double end = whole == 0 ? range.From : steps - whole <= slack ? range.To : range.Tidy(range.At(whole / steps));
        return new(range with { To = end }, (long)whole + 1);
    }

    private Entry? Qualified(Entry? part) =>
        part is null || part.Name == entry.Name ? part : part with { Name = $"{parameter}.{part.Key}" };
}
