namespace WpMec.Formats.Input.Specs;

/// <summary>The presets as <c>wpmec parameters</c> and the manual list them.</summary>
public static class HardwareTable
{
    /// <summary>The header, then a row for each parameter that a preset sets, with a column for each preset.</summary>
    public static IEnumerable<string[]> Rows()
    {
        ParameterSet[] presets = [.. HardwarePresets.All.Select(hardware => hardware.Under(new()))];
        return HardwarePresets.All.SelectMany(hardware => hardware.Figures).Select(figure => figure.Parameter).Distinct()
            .Select(string[] (parameter) =>
                [parameter.Name, .. presets.Select(preset => Wording.Number(preset[parameter], parameter.Unit))])
            .Prepend(["Hardware", .. HardwarePresets.Names]);
    }
}
