using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>A sweep may take a new name or timeline, more samples, more schemes and more steps on its axes.</summary>
public static class SweepChange
{
    /// <inheritdoc cref="SpecComparison"/>
    public static SpecChange Between(string storedJson, string newJson) => storedJson == newJson
        ? SpecChange.None
        : Between(SweepReader.ReadText(storedJson, SpecChange.StoredSource), SweepReader.ReadText(newJson, "the specification"));

    public static SpecChange Between(SweepSpec stored, SweepSpec sweep)
    {
        bool raises = sweep.Fading?.Samples > stored.Fading?.Samples;
        bool addsSchemes = sweep.Schemes.Count > stored.Schemes.Count && stored.Schemes.All(sweep.Schemes.Contains);

        // Whatever still differs once the stored sweep has grown in every allowed way is refused.
        SweepSpec grown = stored with
        {
            Name = sweep.Name,
            DisplayUnits = sweep.DisplayUnits,
            Timeline = sweep.Timeline,
            Axes = [.. stored.Axes.Select((axis, index) =>
                index < sweep.Axes.Count && StepFinder.Grows(axis, sweep.Axes[index]) ? sweep.Axes[index] : axis)],
            Schemes = addsSchemes ? sweep.Schemes : stored.Schemes,
            Fading = raises ? stored.Fading! with { Samples = sweep.Fading!.Samples } : stored.Fading,
        };
        IReadOnlyList<SpecDifference> refused =
        [
            .. StoredLabels.TurnedParameters(stored, sweep),
            .. SpecDifference.Between(SweepWriter.ToJson(grown), SweepWriter.ToJson(sweep)),
        ];

        // A new kind of hardware can bring the first store, and with it other results at every point.
        if (refused.Count == 0 && sweep.HasStores != stored.HasStores)
        {
            refused = [new(Parameter.StoreCapacity.Name, SpecDifference.Absent, "set by a kind of hardware")];
        }

        // The first release kept no display units, and its finished sweeps stay as they are.
        bool looksTheSame = sweep.Name == stored.Name && sweep.Timeline == stored.Timeline
            && (stored.DisplayUnits.Count == 0 || stored.DisplayUnits.ToHashSet().SetEquals(sweep.DisplayUnits));
        return new(refused.Count == 0 && sweep.Solves == stored.Solves && looksTheSame, refused)
        {
            RaisesSamples = raises,
        };
    }
}
