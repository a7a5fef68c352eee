using System.Runtime.InteropServices;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Store.Plans;

/// <summary>
/// The columns of a plan's stored tables. Their names never change. A new field takes one line here, with the value that
/// it has in older files unless that is NaN; a new field of <see cref="Solution"/> takes none.
/// </summary>
internal static class PlanColumns
{
    public static readonly RecordColumns<PairGain> Gains = new RecordColumns<PairGain>(Version1Layout.Gains)
        .Add("blocked", (in row) => row.Blocked, (in row, value) => row with { Blocked = (int)value })
        .Add("direct", (in row) => row.Direct, (in row, value) => row with { Direct = (int)value })
        .Add("gain", (in row) => row.Gain, (in row, value) => row with { Gain = value });

    private static readonly RecordColumns<Position> Positions = new RecordColumns<Position>()
        .Add("x", (in row) => row.X, (in row, value) => row with { X = value })
        .Add("y", (in row) => row.Y, (in row, value) => row with { Y = value })
        .Add("z", (in row) => row.Z, (in row, value) => row with { Z = value });

    public static readonly RecordColumns<DeviceLink> Links = new RecordColumns<DeviceLink>(Version1Layout.Links)
        .Add("device", (in row) => row.Device, (in row, value) => row with { Device = (int)value })
        .Add("server", (in row) => row.Server, (in row, value) => row with { Server = (int)value })
        .AddPart("", Positions, row => row.Position, (row, part) => row with { Position = part })
        .Add("server_distance", (in row) => row.ServerDistance, (in row, value) => row with { ServerDistance = value })
        .Add("server_gain", (in row) => row.ServerGain, (in row, value) => row with { ServerGain = value })
        .Add("energy_gain", (in row) => row.EnergyGain, (in row, value) => row with { EnergyGain = value })
        .Add("received_power", (in row) => row.ReceivedPower, (in row, value) => row with { ReceivedPower = value })
        .Add("harvested_power", (in row) => row.HarvestPower, (in row, value) => row with { HarvestPower = value })
        .Add("alone_rate", (in row) => row.AloneRate, (in row, value) => row with { AloneRate = value });

    private static readonly RecordColumns<CellLayout> Layouts = new RecordColumns<CellLayout>()
        .AddPart("blocked.", Links, row => row.Blocked, (row, part) => row with { Blocked = part })
        .AddPart("direct.", Links, row => row.Direct, (row, part) => row with { Direct = part })
        .Add("user_gain", (in row) => row.UserGain, (in row, value) => row with { UserGain = value });

    private static readonly RecordColumns<DeviceOutcome> Outcomes = new RecordColumns<DeviceOutcome>()
        .Add("rate", (in row) => row.Rate, (in row, value) => row with { Rate = value })
        .Add("unpaired_rate", (in row) => row.AloneRate, (in row, value) => row with { AloneRate = value })
        .Add("outage", (in row) => row.Outage, (in row, value) => row with { Outage = value });

    private static readonly RecordColumns<GapTally> Gaps = new RecordColumns<GapTally>()
        .Add("max_gap", (in row) => row.MaxGap, (in row, value) => row with { MaxGap = value })
        .Add("uncertified", (in row) => row.Uncertified, (in row, value) => row with { Uncertified = (long)value });

    private static readonly RecordColumns<DeviceStore> DeviceStores = new RecordColumns<DeviceStore>()
        .Add("capacity", (in row) => row.Capacity, (in row, value) => row with { Capacity = value }, missing: 0)
        .Add("mean_stored", (in row) => row.MeanStored, (in row, value) => row with { MeanStored = value }, missing: 0)
        .Add("stored", (in row) => row.Stored, (in row, value) => row with { Stored = value }, missing: 0)
        .Add("supplied", (in row) => row.Supplied, (in row, value) => row with { Supplied = value }, missing: 0)
        .Add("overflow", (in row) => row.Overflow, (in row, value) => row with { Overflow = value }, missing: 0)
        .Add("leakage", (in row) => row.Leakage, (in row, value) => row with { Leakage = value }, missing: 0)
        .Add("rate_without_store", (in row) => row.RateWithoutStore,
            (in row, value) => row with { RateWithoutStore = value }, missing: 0)
        .Add("in_outage", (in row) => row.IsInOutage ? 1 : 0, (in row, value) => row with { IsInOutage = value > 0 });

    private static readonly RecordColumns<CellStores> Stores = new RecordColumns<CellStores>()
        .Add("wscr_bound", (in row) => row.Bound, (in row, value) => row with { Bound = value }, missing: 0)
        .Add("wscr_without_store", (in row) => row.WithoutStore, (in row, value) => row with { WithoutStore = value }, missing: 0)
        .AddPart("blocked.", DeviceStores, row => row.Blocked, (row, part) => row with { Blocked = part })
        .AddPart("direct.", DeviceStores, row => row.Direct, (row, part) => row with { Direct = part });

    private static readonly RecordColumns<CellStatistics> Statistics = new RecordColumns<CellStatistics>()
        .Add("frames", (in row) => row.Frames, (in row, value) => row with { Frames = (long)value })
        .Add("wscr", (in row) => row.Wscr, (in row, value) => row with { Wscr = value })
        .Add("wscr_ci95", (in row) => row.WscrHalfWidth, (in row, value) => row with { WscrHalfWidth = value })
        .Add("wscr_p05", (in row) => row.WscrP05, (in row, value) => row with { WscrP05 = value })
        .Add("wscr_p50", (in row) => row.WscrP50, (in row, value) => row with { WscrP50 = value })
        .Add("wscr_p95", (in row) => row.WscrP95, (in row, value) => row with { WscrP95 = value })
        .Add("objective_value", (in row) => row.ObjectiveValue, (in row, value) => row with { ObjectiveValue = value })
        .Add("objective_value_ci95", (in row) => row.ObjectiveHalfWidth,
            (in row, value) => row with { ObjectiveHalfWidth = value })
        .Add("peak_power", (in row) => row.PeakPower, (in row, value) => row with { PeakPower = value }, missing: 0)
        .Add("unpaired_wscr", (in row) => row.UnpairedWscr, (in row, value) => row with { UnpairedWscr = value })
        .AddPart("blocked.", Outcomes, row => row.Blocked, (row, part) => row with { Blocked = part })
        .AddPart("direct.", Outcomes, row => row.Direct, (row, part) => row with { Direct = part })
        .Add("solves", (in row) => row.Solves, (in row, value) => row with { Solves = (long)value })
        .AddPart("", Gaps, row => row.Gaps, (row, part) => row with { Gaps = part })
        .Add("has_stores", (in row) => row.HasStores ? 1 : 0, (in row, value) => row with { HasStores = value > 0 })
        .AddPart("stores.", Stores, row => row.Stores, (row, part) => row with { Stores = part });

    public static readonly RecordColumns<CellResult> Cells = new RecordColumns<CellResult>(Version1Layout.Cells)
        .AddPart("", Layouts, row => row.Layout, (row, part) => row with { Layout = part })
        .AddPart("nominal.", Solutions(), row => row.Allocation, (row, part) => row with { Allocation = part })
        .AddPart("", Statistics, row => row.Statistics, (row, part) => row with { Statistics = part });

    /// <summary>Files without an objective hold weighted sums, whose two fields for it are zero.</summary>
    private static RecordColumns<Solution> Solutions() => Enum.GetValues<SolutionField>().Aggregate(
        new RecordColumns<Solution>(),
        (columns, field) => columns.Add(
            field == SolutionField.Objective ? "objective" : field.Name(),
            (in row) => MemoryMarshal.Cast<Solution, double>(new ReadOnlySpan<Solution>(in row))[(int)field],
            (in row, value) => With(row, (int)field, value),
            missing: field is SolutionField.Objective or SolutionField.ObjectiveValue ? 0 : double.NaN));

    private static Solution With(Solution solution, int field, double value)
    {
        MemoryMarshal.Cast<Solution, double>(new Span<Solution>(ref solution))[field] = value;
        return solution;
    }
}
