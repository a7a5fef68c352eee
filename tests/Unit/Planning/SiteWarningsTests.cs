using WpMec.Planning;
using WpMec.Planning.Sites;

namespace WpMec.Unit.Planning;

public sealed class SiteWarningsTests
{
    private static readonly SiteSpec Sound = new("site", new() { [Parameter.TransmitPower] = 30 })
    {
        Devices = [new("a", new(0, 0), Blocked: true), new("b", new(2, 0))],
        EdgeServers = [new(6, 0)],
        EnergyNodes = [new(4, 3)],
    };

    private static readonly Dictionary<string, SiteSpec> Odd = new()
    {
        ["No device is blocked"] = Sound with { Devices = [Sound.Devices[1]] },
        ["no edge servers"] = Sound with { EdgeServers = [] },
        ["within server_range (1 m)"] = Sound with { ServerRange = 1 },
        ["no energy nodes"] = Sound with { EnergyNodes = [] },
        ["p0 or the gain is zero"] = Sound with { Parameters = new ParameterSet().With(Parameter.TransmitPower, 0) },
        ["the harvester gives nothing"] = Sound with { Harvester = new CurveHarvester([0, 10], [0.3, 0.6]) },
        ["All but unpowered"] = Sound with { EnergyNodes = [new(900, 0)], Harvester = new CurveHarvester([-99, 0], [0.5, 0.5]) },
        ["credits 1 device (a) with energy from under -14 dBm"] = Sound with { EnergyNodes = [new(8.5, 0)] },
        ["Coincident devices: 2 devices (b, c)"] = Sound with { Devices = [.. Sound.Devices, new("c", new(2, 0))] },
        ["one wavelength (0.328 m) of 1 device (b)"] = Sound with { EnergyNodes = [new(2, 0.1)] },
    };

    public static TheoryData<string> Warnings => [.. Odd.Keys];

    [Fact]
    public void A_sound_site_has_none() => Assert.Empty(SiteWarnings.Of(Sites.Pair(Sound)));

    [Theory]
    [MemberData(nameof(Warnings))]
    public void An_odd_site_gets_a_plan_and_one_warning_that_names_the_cause(string expected)
    {
        SiteSpec site = Odd[expected];
        PlanTotals totals = Sites.Totals(site);

        Assert.Contains(expected, Assert.Single(SiteWarnings.Of(Sites.Pair(site))));
        Assert.InRange(totals.TotalWscr, totals.UnpairedWscr, 1e6);
        Assert.InRange(totals.JainIndex, 0.3, 1);
        Assert.Equal(0, totals.Uncertified);
    }
}
