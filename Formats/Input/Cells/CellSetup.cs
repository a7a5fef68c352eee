using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Specs;

namespace WpMec.Formats.Input.Cells;

/// <summary>What the flags of <c>wpmec solve</c> say of every cell.</summary>
/// <param name="Hardware">As typed; read like a sweep's <c>hardware</c>.</param>
/// <param name="Harvester">As typed; read like a sweep's <c>harvester</c>.</param>
public sealed record CellSetup(IReadOnlyList<Setting> Overrides, string? Hardware, string? Harvester, Objective Objective)
{
    /// <summary>Reads the files that the flags name, or throws one error that lists their faults.</summary>
    /// <param name="columns">The parameters that a table's rows give.</param>
    /// <returns>The parameters of a cell whose row gives none, and the harvester.</returns>
    public (ParameterSet Shared, Harvester Harvester) Read(IReadOnlyCollection<Parameter> columns, Action<string> note)
    {
        SpecContext context = new(new() { Note = note }, directory: "");
        ParameterSet given = Setting.Combine(Overrides);
        given.Objective = Objective;
        ParameterSet shared = HardwareReader.Read(context, FlagValue.EntryOf(HardwareReader.Key, Hardware)).Under(given);
        foreach (Parameter parameter in Parameter.OfStore.Where(shared.IsGiven))
        {
            Place place = Overrides.LastOrDefault(setting => setting.Parameter == parameter)?.Place ?? new(Hardware!);
            context.Problems.Add(place, CellRules.SingleFrame(parameter)!);
        }

        bool carrierVaries = columns.Contains(Parameter.Carrier) && !given.IsGiven(Parameter.Carrier);
        Harvester harvester = HarvesterReader.Read(
            context, FlagValue.EntryOf("harvester", Harvester), carrierVaries ? null : shared[Parameter.Carrier]);
        context.Problems.ThrowIfAny();
        HarvesterReader.WarnOfUnusedEfficiency(
            context, harvester, shared.IsGiven(Parameter.Efficiency) || columns.Contains(Parameter.Efficiency));
        return (shared, harvester);
    }
}
