using WpMec.Contracts.Planning;
using WpMec.Formats.Store.Plans;
using WpMec.Grains.Experiments;

namespace WpMec.Grains.Planning;

internal static class PlanStores
{
    /// <summary>The files of the address's revision. Those of the plan as it was submitted are in its own folder.</summary>
    public static PlanStore StoreOf(this ExperimentServices services, SiteAddress address) => address.Revision == 0
        ? new(services.Settings.ResultsDirectory, address.ExperimentId)
        : new(Path.Combine(services.Settings.ResultsDirectory, address.ExperimentId), address.Subfolder);
}
