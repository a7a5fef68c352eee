using WpMec.Formats.Output.Csv;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Output.Plans;

/// <summary>A plan's CSV files. Each table is a list of columns, so that a name and its value stand together.</summary>
internal static class PlanTables
{
    /// <summary>A row per pair. Its gains have the names of parameters, so <c>solve</c> can check any row.</summary>
    public static void WriteCells(PlanResult plan, Stream stream)
    {
        Table<CellResult> table = new();
        table.Text("blocked_id", cell => plan.IdOf(cell.Layout.Blocked.Device));
        table.Text("direct_id", cell => plan.IdOf(cell.Layout.Direct.Device));
        if (plan.HasPositions)
        {
            table.Number(
                "pair_distance",
                cell => plan.Overview.Origin.Distance(cell.Layout.Blocked.Position, cell.Layout.Direct.Position));
            table.Number("server_distance", cell => cell.Layout.Direct.ServerDistance);
        }

        table.Number("g1", cell => cell.Layout.Blocked.EnergyGain);
        table.Number("g2", cell => cell.Layout.Direct.EnergyGain);
        table.Number("h1", cell => cell.Layout.UserGain);
        table.Number("h2", cell => cell.Layout.Direct.ServerGain);
        table.Number("unpaired_wscr", cell => cell.Statistics.UnpairedWscr);
        if (plan.Overview.Frames is not null)
        {
            AddFadingColumns(table, plan.Overview.Objective);
        }

        foreach ((int field, string name) in SolutionColumns.NamesUnder(plan.Overview.Objective).Index())
        {
            // A plan that was stored before a column existed keeps the table that it had.
            if (!plan.Pairs.Any() || plan.Pairs.Any(cell => !double.IsNaN(Value(cell))))
            {
                table.Number(plan.Overview.Frames is null ? name : "nominal_" + name, Value);
            }

            double Value(CellResult cell) => SolutionColumns.Of(cell.Allocation)[field];
        }

        table.Number("uncertified", cell => cell.Statistics.Gaps.Uncertified);
        if (plan.Overview.Totals.Stores is not null)
        {
            AddStoreColumns(table);
        }

        table.Write(plan.Pairs, stream);
    }

    public static void WriteDevices(PlanResult plan, Stream stream)
    {
        Table<PlannedDevice> table = new();
        table.Text("id", device => device.Id);
        if (plan.HasPositions)
        {
            AddPositionColumns(table, device => device.Link.Position, plan.Overview.Origin);
        }

        table.Text("role", device => Role(device.Link));
        table.Text("partner", device => device.Partner ?? "");
        table.Number("rate", device => device.Outcome.Rate);
        table.Number("unpaired_rate", device => device.Outcome.AloneRate);
        table.Number("outage", device => device.Outcome.Outage);
        table.Number("received_power", device => device.Link.ReceivedPower);
        table.Number("harvested_power", device => device.Link.HarvestPower);
        if (plan.HasPositions)
        {
            table.Number("server", device => device.Link.IsBlocked ? double.NaN : device.Link.Server + 1);
            table.Number("server_distance", device => device.Link.IsBlocked ? double.NaN : device.Link.ServerDistance);
        }

        if (plan.Overview.Totals.Stores is not null)
        {
            AddStoreColumns(table);
        }

        table.Write(plan.Devices, stream);
    }

    public static void WriteEnergyNodes(PlanResult plan, Stream stream)
    {
        Table<Position> table = new();
        AddPositionColumns(table, node => node, plan.Overview.Origin);
        table.Write(plan.Overview.EnergyNodes, stream);
    }

    public static string Role(in DeviceLink device) => device.IsBlocked ? "blocked" : "direct";

    private static void AddFadingColumns(Table<CellResult> table, Objective objective)
    {
        if (objective != Objective.Sum)
        {
            table.Number("objective_value", cell => cell.Statistics.ObjectiveValue);
            table.Number(
                "objective_value_ci95", cell => cell.Statistics.Frames > 1 ? cell.Statistics.ObjectiveHalfWidth : double.NaN);
        }

        table.Number("wscr", cell => cell.Statistics.Wscr);
        table.Number("x1", cell => cell.Statistics.Blocked.Rate);
        table.Number("x2", cell => cell.Statistics.Direct.Rate);
        table.Number("wscr_ci95", cell => cell.Statistics.Frames > 1 ? cell.Statistics.WscrHalfWidth : double.NaN);
        table.Number("wscr_p05", cell => cell.Statistics.WscrP05);
        table.Number("wscr_p50", cell => cell.Statistics.WscrP50);
        table.Number("wscr_p95", cell => cell.Statistics.WscrP95);
        table.Number("outage_1", cell => cell.Statistics.Blocked.Outage);
        table.Number("outage_2", cell => cell.Statistics.Direct.Outage);
        table.Number("samples", cell => cell.Statistics.Frames);
    }

    private static void AddStoreColumns(Table<CellResult> table)
    {
        table.Number("wscr_bound", cell => cell.Statistics.Stores.Bound);
        table.Number("wscr_without_store", cell => cell.Statistics.Stores.WithoutStore);
        table.Number("overflow_share", cell => cell.Statistics.Stores.OverflowShare);
        table.Number("leakage_share", cell => cell.Statistics.Stores.LeakageShare);
        table.Number("stored_1", cell => cell.Statistics.Stores.Blocked.MeanStored);
        table.Number("stored_2", cell => cell.Statistics.Stores.Direct.MeanStored);
    }

    private static void AddStoreColumns(Table<PlannedDevice> table)
    {
        Add("rate_without_store", store => store.RateWithoutStore);
        Add("overflow_share", store => store.OverflowShare);
        Add("leakage_share", store => store.LeakageShare);
        Add("stored", store => store.MeanStored);
        Add("stored_at_end", store => store.Stored);
        Add("starved", store => store.IsStarved ? 1 : 0);

        void Add(string name, Func<DeviceStore, double> value) => table.Number(name, device => value(device.Store!.Value));
    }

    private static void AddPositionColumns<T>(Table<T> table, Func<T, Position> position, GeoOrigin? origin)
    {
        table.Number("x", row => position(row).X);
        table.Number("y", row => position(row).Y);
        table.Number("z", row => position(row).Z);
        if (origin is not null)
        {
            table.Number("latitude", row => origin.ToDegrees(position(row)).Latitude);
            table.Number("longitude", row => origin.ToDegrees(position(row)).Longitude);
        }
    }

    private sealed class Table<T>
    {
        private readonly List<(string Name, Action<CsvWriter, T> Write)> columns = [];

        public void Text(string name, Func<T, string> value) => columns.Add((name, (csv, row) => csv.Text(value(row))));

        public void Number(string name, Func<T, double> value) => columns.Add((name, (csv, row) => csv.Number(value(row))));

        public void Write(IEnumerable<T> rows, Stream stream)
        {
            using CsvWriter csv = new(stream);
            csv.Row(columns.Select(column => column.Name));
            foreach (T row in rows)
            {
                foreach ((_, Action<CsvWriter, T> write) in columns)
                {
                    write(csv, row);
                }

                csv.EndRow();
            }
        }
    }
}
