using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>The units that figures show a sweep's axes in: those of <c>display_units</c>, or else as they were written.</summary>
internal static class DisplayUnitReader
{
    public const string Key = "display_units";

    public static Dictionary<Parameter, string> Read(SpecContext context, Entry? entry, IReadOnlyList<Axis> axes)
    {
        Dictionary<Parameter, string> units = context.WrittenUnits
            .Where(written => written.Value is { Rescales: true, IsPrefix: false })
            .ToDictionary(written => written.Key, written => written.Value!.Symbol);
        foreach (Entry chosen in entry is null ? [] : new Section(context, entry, ParameterRules.Sweepable, "parameter").Entries)
        {
            Parameter parameter = Parameter.FindSweepable(chosen.Key)!;
            Measure measure = Measure.Of(parameter);
            if (context.Text(chosen) is not { } symbol)
            {
                continue;
            }

            Unit? unit = Units.Find(measure.Allowed, symbol) is { IsPrefix: false } found ? found : null;
            if (measure.UnitProblem(symbol, unit) is { } problem)
            {
                context.Report(chosen, "this " + problem);
            }

            units[parameter] = unit?.Symbol ?? "";
        }

        return units.Where(unit => axes.Any(axis => axis.Parameters.Contains(unit.Key))).ToDictionary();
    }
}
