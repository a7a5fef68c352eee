using System.Text.Json.Nodes;
using WpMec.Support;

namespace WpMec.EndToEnd.Telemetry;

/// <summary>Experiments to observe. Each is a command's arguments, which put the results in "out".</summary>
internal static class Workloads
{
    public const int Devices = 300;

    /// <summary>Twenty batches of three scenarios.</summary>
    public static string[] Golden(TempDirectory directory) =>
        [.. Sweep(directory, "{sweep: {d_20: {from: 5, to: 20, count: 60}}, method: golden}"), "--batch-size", "3"];

    public static string[] Fading(TempDirectory directory, string samples) =>
        Sweep(directory, $"{{sweep: {{d_20: [5, 10]}}, fading: {{model: rayleigh, samples: {samples}}}}}");

    /// <summary>A row of direct devices and a row of blocked ones.</summary>
    public static string[] Plan(TempDirectory directory)
    {
        IEnumerable<string> devices = Enumerable.Range(0, Devices).Select(number => $"{number}e-1,{2 + (number % 2 * 10)}");
        directory.Write("devices.csv", $"x,y\n{string.Join('\n', devices)}\n");
        string site = directory.Write("site.yaml", """
            devices: devices.csv
            edge_servers: [{x: 5, y: 0}, {x: 15, y: 0}, {x: 25, y: 0}]
            energy_nodes: [{x: 15, y: 7}]
            server_range: 8 m
            """);
        return ["plan", site, "--out", directory["out"]];
    }

    /// <summary>The text of a site with stores. One of its three devices is too far away to reach outage_below.</summary>
    public static string Stores(string samples) => $$"""
        devices: [{x: 3, y: 0}, {x: 9, y: 0, blocked: true}, {x: 90000, y: 0, blocked: true}]
        edge_servers: [[0, 0]]
        energy_nodes: [[7, 3]]
        parameters: {store_capacity: 1 mJ}
        fading: {model: rayleigh, samples: {{samples}}}
        outage_below: 100
        """;

    /// <returns>A number in the finished experiment's summary.</returns>
    public static double Summary(TempDirectory directory, string name) =>
        (double)JsonNode.Parse(File.ReadAllText(directory["out/summary.json"]))![name]!;

    private static string[] Sweep(TempDirectory directory, string yaml) =>
        ["run", directory.Write("sweep.yaml", yaml), "--out", directory["out"]];
}
