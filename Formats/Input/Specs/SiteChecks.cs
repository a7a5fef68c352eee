using WpMec.Planning.Placement;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>The faults of a site that only its geometry shows.</summary>
public static class SiteChecks
{
    /// <returns>The same site.</returns>
    /// <exception cref="InputException">Its energy nodes have nowhere to go.</exception>
    public static SiteSpec Placeable(SiteSpec site, string source)
    {
        try
        {
            if (site.Placement is { } request)
            {
                _ = new AllowedPlaces(request, [.. site.Devices.Select(device => device.Position)], site.Origin, site.Walls);
            }

            return site;
        }
        catch (PlacementException error)
        {
            throw new InputException($"{source}: energy_nodes: {error.Message}");
        }
    }
}
