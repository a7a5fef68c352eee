using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>A plan may take a new name, floor plan or more samples. One begun on the earlier map stays on it.</summary>
public static class SiteChange
{
    /// <inheritdoc cref="SpecComparison"/>
    public static SpecChange Between(string storedJson, string newJson)
    {
        if (storedJson == newJson)
        {
            return SpecChange.None;
        }

        SiteSpec stored = SiteReader.ReadText(storedJson, SpecChange.StoredSource);
        SiteSpec site = SiteReader.ReadText(newJson, "the specification");
        if (stored.Origin?.Distances == MapDistances.Earlier || site.Origin?.Distances == MapDistances.Earlier)
        {
            // Only distances differ between the maps: the same x and y are the same place on Earth.
            (stored, site) = (OnEarlierMap(stored), OnEarlierMap(site));
        }

        bool raises = site.Fading?.Samples > stored.Fading?.Samples;
        SiteSpec grown = stored with
        {
            Name = site.Name,
            FloorPlan = site.FloorPlan,
            Fading = raises ? stored.Fading! with { Samples = site.Fading!.Samples } : stored.Fading,
        };
        IReadOnlyList<SpecDifference> refused = SpecDifference.Between(SiteWriter.ToJson(grown), SiteWriter.ToJson(site));
        bool looksSame = site.Name == stored.Name && site.FloorPlan == stored.FloorPlan;
        return new(refused.Count == 0 && !raises && looksSame, refused) { RaisesSamples = raises };
    }

    public static SiteSpec OnEarlierMap(SiteSpec site) =>
        site.Origin is { } origin ? site with { Origin = origin with { Distances = MapDistances.Earlier } } : site;
}
