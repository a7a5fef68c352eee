using System.Text;
using WpMec.Formats.Input.Cells;

namespace WpMec.Client.Solving;

/// <summary>One solution for a person to read: its value, where bits and energy go, and a timeline of the frame.</summary>
internal sealed class CellReport(Cell cell, Method method) : SolutionWriter
{
    private const int TimelineWidth = 36;

    private static readonly string[] Prefixes = ["p", "n", "µ", "m", "", "k", "M", "G", "T"];

    private readonly StringBuilder text = new();

    public override void Write(ReadOnlySpan<InputValue> input, Scheme scheme, in Solution solution)
    {
        string objective = cell.Objective == Objective.Sum ? "" : $"{cell.Objective.Name()} objective, ";
        Line($"{ValueName()} {Bits(solution.ObjectiveValue)} bit/s ({objective}{scheme.Name()} scheme, {method.Name()} method)");
        string verdict = solution.IsCertified(method) ? "Certified" : "NOT CERTIFIED";
        Line($"{verdict}: no allocation exceeds {Bits(solution.UpperBound)} bit/s (relative gap {solution.RelativeGap:0.#e0})");
        if (cell.Objective != Objective.Sum)
        {
            Line($"The WSCR of this allocation is {Bits(solution.Wscr)} bit/s");
        }

        Line("");
        WriteUsers(solution);
        Line("");
        WriteEnergy(solution);
        Line("");
        WriteTimeline(solution);
    }

    public override void Dispose() => Console.Out.Write(text.ToString());

    private static string Bits(double bits) => bits is 0 or >= 1 ? $"{bits:0.00}" : $"{bits:0.000e0}";

    /// <summary>Four digits and an SI prefix.</summary>
    private static string Amount(double value, string unit)
    {
        int thousands = value > 0 ? (int)Math.Floor(Math.Log10(value * 1.00005) / 3) : 0;
        int prefix = thousands + Array.IndexOf(Prefixes, "");
        return prefix >= 0 && prefix < Prefixes.Length
            ? $"{value / Math.Pow(1000, thousands):G4} {Prefixes[prefix]}{unit}"
            : $"{value:0.000e0} {unit}";
    }

    /// <summary>A step that takes any time at all gets at least one mark.</summary>
    private static string Bar(double start, double length)
    {
        int first = Math.Clamp((int)Math.Round(start * TimelineWidth), 0, TimelineWidth - 1);
        int marks = length > 0
            ? Math.Clamp((int)Math.Round((start + length) * TimelineWidth) - first, 1, TimelineWidth - first)
            : 0;
        return (new string('·', first) + new string('█', marks)).PadRight(TimelineWidth, '·');
    }

    private string ValueName() => cell.Objective switch
    {
        Objective.MaxMin => "Lower rate",
        Objective.Proportional => "Weighted geometric mean rate",
        _ => "WSCR",
    };

    private void WriteUsers(in Solution solution)
    {
        Row("bit/s", "in all", "at U1", "at U2", "at the server", "own CPU", "energy price");
        Row("U1", Bits(solution.Rate1), Bits(solution.LocalBits1), Bits(solution.HelpedBits), Bits(solution.RelayedBits),
            Amount(solution.Frequency1, "Hz"), Amount(solution.EnergyPrice1, "bit/J"));
        Row("U2", Bits(solution.Rate2), "", Bits(solution.LocalBits2), Bits(solution.OffloadedBits),
            Amount(solution.Frequency2, "Hz"), Amount(solution.EnergyPrice2, "bit/J"));

        void Row(string user, string total, string atFirst, string atSecond, string atServer, string frequency, string price) =>
            Line($"{user,-5} {total,12} {atFirst,12} {atSecond,12} {atServer,14} {frequency,11} {price,14}");
    }

    private void WriteEnergy(in Solution solution)
    {
        Row("energy", ["harvested", "CPU", "amplifier", "circuit", "receiver", "unused"]);
        User("U1", EnergyUse.OfUser1(cell, solution));
        User("U2", EnergyUse.OfUser2(cell, solution));

        void User(string user, EnergyUse use)
        {
            // Less than the method's tolerance is rounding, not energy to spare.
            double unused = use.Harvested - use.Spent;
            unused = unused > use.Harvested * Certificate.Tolerance(method) ? unused : 0;
            double[] joules = [use.Harvested, use.Cpu, use.Amplifier, use.Circuit, use.Receiver, unused];
            Row(user, joules.Select(amount => Amount(amount, "J")));
        }

        void Row(string title, IEnumerable<string> cells) =>
            Line($"{title,-6}{string.Join(' ', cells.Select(each => $"{each,12}"))}");
    }

    private void WriteTimeline(in Solution solution)
    {
        double workStart = solution.HarvestTime + solution.HandoverTime;
        double relayEnd = workStart + solution.RelayTime;
        Line($"{"The frame",-31} {"time",9} {"at",10}  {"0".PadRight(TimelineWidth - 3)}1 s");
        Step("t0", "both harvest", 0, solution.HarvestTime, "");
        Step("t1", "U1 sends to U2", solution.HarvestTime, solution.HandoverTime, Amount(solution.HandoverPower, "W"));
        Step("t2_relay", "U2 relays U1's bits", workStart, solution.RelayTime, Amount(solution.RelayPower, "W"));
        Step("t2_own", "U2 sends its own", relayEnd, solution.OffloadTime, Amount(solution.OffloadPower, "W"));
        Step("t2_compute", "U2 computes for U1", workStart, solution.HelpTime, Amount(solution.HelpFrequency, "Hz"));
        Step("t3", "U2 sends the result", workStart + solution.WorkTime, solution.ResultTime, Amount(solution.ResultPower, "W"));

        void Step(string symbol, string what, double start, double length, string level) =>
            Line($"{symbol,-11} {what,-19} {Amount(length, "s"),9} {(length > 0 ? level : ""),10}  {Bar(start, length)}");
    }

    private void Line(string line) => text.Append(line).Append('\n');
}
