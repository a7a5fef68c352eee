using System.Text.Json.Nodes;
using WpMec.Benchmarks.Processes;
using WpMec.Support;

namespace WpMec.Benchmarks.Planning;

/// <summary>Runs the whole <c>wpmec plan</c> process, on its embedded silo, at 10,000 and 100,000 cells.</summary>
internal static class ScaleBenchmark
{
    private const int BayColumns = 100;
    private const double BaySide = 4;
    private const int Frames = 100;

    /// <returns>The site's YAML, which names the files that were written.</returns>
    private delegate string InputWriter(TempDirectory directory, int cells);

    public static bool Run()
    {
        MarkdownTable table = new("Input", "Devices", "Pairs", "Time", "CPU time", "Peak memory");
        bool linear = true, small = true;
        (string, InputWriter)[] inputs = [("Site", WriteSite), ("Ready-made cells", WriteCells)];
        foreach ((string name, InputWriter write) in inputs)
        {
            Usage few = Measure(name, 10_000, write, table);
            Usage many = Measure(name, 100_000, write, table);
            (linear, small) = (linear && many.Seconds <= 12 * few.Seconds, small && many.PeakMegabytes < 1500);
        }

        table.Print();
        return MarkdownTable.Verdict("100,000 cells take at most 12 times as long as 10,000", linear)
            & MarkdownTable.Verdict("100,000 cells need under 1.5 GB", small);
    }

    /// <summary>The site of 10,000 devices without walls and with 2,000, and that of 200,000 with them.</summary>
    public static bool RunWalls()
    {
        MarkdownTable table = new("Input", "Devices", "Pairs", "Time", "CPU time", "Peak memory");
        Usage open = Measure("No walls", 5000, WriteSite, table);
        Usage walled = Measure("2,000 walls", 5000, WriteWalledSite, table);
        Usage many = Measure("2,000 walls", 100_000, WriteWalledSite, table);
        table.Print();
        return MarkdownTable.Verdict("2,000 walls take at most 3 times the CPU time", walled.CpuSeconds <= 3 * open.CpuSeconds)
            & MarkdownTable.Verdict("200,000 devices among walls need under 1.5 GB", many.PeakMegabytes < 1500);
    }

    private static Usage Measure(string name, int cells, InputWriter write, MarkdownTable table)
    {
        using TempDirectory directory = new();
        string site = directory.Write("site.yaml", write(directory, cells) + $"\nfading: {{model: rayleigh, samples: {Frames}}}");
        Usage usage = Usage.Of(new(Published.Wpmec, ["plan", site, "--out", directory["out"]]));
        int pairs = (int)JsonNode.Parse(File.ReadAllText(directory["out/summary.json"]))!["pairs"]!;
        table.Add(
            name, $"{2 * cells:N0}", $"{pairs:N0}",
            $"{usage.Seconds:F1} s", $"{usage.CpuSeconds:F1} s", $"{usage.PeakMegabytes:F0} MB");
        return usage;
    }

    /// <summary>Square bays with a blocked and a direct device in each, an energy node to nine bays and a server to 25.</summary>
    public static string WriteSite(TempDirectory directory, int cells)
    {
        int columns = (int)(BayColumns * Math.Sqrt(cells / 10_000.0));
        (int Column, int Row)[] bays = [.. Enumerable.Range(0, cells).Select(bay => (bay % columns, bay / columns))];
        File.WriteAllLines(directory["devices.csv"], ["x,y,blocked", .. Enumerable.Range(0, 2 * cells).Select(device =>
            $"{Jittered(bays[device / 2].Column, 1, device):F3},{Jittered(bays[device / 2].Row, 2, device):F3},{device % 2}")]);
        File.WriteAllLines(directory["nodes.csv"], Every(3));
        File.WriteAllLines(directory["servers.csv"], Every(5));
        return "devices: devices.csv\nedge_servers: servers.csv\nenergy_nodes: nodes.csv";

        static double Jittered(int bay, ulong axis, int device) => BaySide * (bay + CounterRandom.Uniform(axis, (ulong)device));

        IEnumerable<string> Every(int step) => bays
            .Where(bay => bay.Column % step == step / 2 && bay.Row % step == step / 2)
            .Select(bay => $"{BaySide * (bay.Column + 0.5)},{BaySide * (bay.Row + 0.5)},2.5")
            .Prepend("x,y,z");
    }

    /// <summary>A thousand square rooms over the same floor, each with a south wall and a west wall that has a door.</summary>
    private static string WriteWalledSite(TempDirectory directory, int cells)
    {
        const int Rooms = 1000, RoomColumns = 32, MostNodes = 600;
        double side = BaySide * Math.Sqrt(cells) / RoomColumns;
        File.WriteAllLines(directory["walls.csv"], ["x1,y1,x2,y2,material", ..
            from room in Enumerable.Range(0, Rooms)
            let x = side * (room % RoomColumns)
            let y = side * (room / RoomColumns)
            from wall in new[] { $"{x + side:F3},{y:F3},brick", $"{x:F3},{y + side - 1:F3},plasterboard" }
            select $"{x:F3},{y:F3},{wall}"]);
        string site = WriteSite(directory, cells);

        // Every device has a line to every node, so the largest site keeps only as many nodes as its time allows.
        string[] nodes = File.ReadAllLines(directory["nodes.csv"]);
        File.WriteAllLines(directory["nodes.csv"], nodes.Where((_, row) => row % ((nodes.Length / MostNodes) + 1) == 0));
        return site + "\nwalls: walls.csv";
    }

    private static string WriteCells(TempDirectory directory, int cells)
    {
        File.WriteAllLines(directory["cells.csv"], ["d_e1,d_e2,d_12,d_20", .. Enumerable.Range(0, cells).Select(cell =>
            string.Join(',', Enumerable.Range(1, 4).Select(link => $"{Distance(link, cell):F3}")))]);
        return "cells: cells.csv";

        static double Distance(int link, int cell) => 2 + (8 * CounterRandom.Uniform((ulong)link, (ulong)cell));
    }
}
