using WpMec.Formats.Store;
using WpMec.Planning;

namespace WpMec.Formats.Output.Plans;

/// <summary>The files of a finished plan.</summary>
public static class PlanFiles
{
    public const string Report = "report.html";

    /// <summary>summary.json comes last, so whoever waits for it finds the others complete.</summary>
    public static void Write(PlanResult plan, string directory)
    {
        AtomicFile.Write(Path.Combine(directory, "cells.csv"), stream => PlanTables.WriteCells(plan, stream));
        AtomicFile.Write(Path.Combine(directory, "devices.csv"), stream => PlanTables.WriteDevices(plan, stream));
        AtomicFile.Write(Path.Combine(directory, "energy_nodes.csv"), stream => PlanTables.WriteEnergyNodes(plan, stream));
        if (plan.Overview.Origin is { } origin)
        {
            AtomicFile.Write(Path.Combine(directory, "plan.geojson"), stream => PlanGeoJson.Write(plan, origin, stream));
        }

        AtomicFile.Write(Path.Combine(directory, Report), stream => PlanReport.Write(plan, stream));
        AtomicFile.WriteText(Path.Combine(directory, "summary.json"), PlanSummary.ToJson(plan));
    }
}
