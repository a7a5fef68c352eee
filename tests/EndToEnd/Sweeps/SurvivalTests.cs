using System.Security.Cryptography;
using WpMec.Support;

namespace WpMec.EndToEnd.Sweeps;

public sealed class SurvivalTests : IDisposable
{
    private const string Grid = "sweep: {d_12: {from: 2, to: 8, count: 1000}, d_20: {from: 5, to: 20, count: 1000}}";
    private const string Faded =
        "sweep: {d_20: {from: 5, to: 20, count: 8}}\nschemes: [joint, relay]\nfading: {model: rayleigh, samples: 600000}";

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Theory]
    [InlineData(Grid)]
    [InlineData(Faded)]
    public async Task Kills_at_random_moments_change_nothing_and_lose_no_stored_block(string yaml)
    {
        // The undisturbed run also has another batch size and core count.
        string[] smallBatches = [.. Command(yaml, "calm"), "--batch-size", "10007"];
        using (Wpmec calm = Wpmec.Start(smallBatches, new() { ["DOTNET_PROCESSOR_COUNT"] = "3" }))
        {
            (await calm.ExitAsync()).Succeeded();
        }

        Random random = new(1);
        Dictionary<string, DateTime> stored = [];
        for (int kill = 0; kill < 4; kill++)
        {
            using Wpmec run = Wpmec.Start(Command(yaml, "killed"), new() { ["DOTNET_PROCESSOR_COUNT"] = "1" });
            int blocks = stored.Count + random.Next(1, 12);

            // A block takes milliseconds: with any longer wait, the kills would use up the sweep.
            Assert.True(SpinWait.SpinUntil(() => run.HasExited || Blocks("killed").Length >= blocks, Eventually.Patience));
            Thread.Sleep(random.Next(10));
            Assert.False(run.HasExited, run.Errors);
            run.Kill();
            Array.ForEach(Blocks("killed"), block => stored.TryAdd(block, File.GetLastWriteTimeUtc(block)));
        }

        (await Wpmec.RunAsync(Command(yaml, "killed"))).Succeeded();

        AssertSameResults("calm", "killed");
        Assert.All(stored, block => Assert.Equal(block.Value, File.GetLastWriteTimeUtc(block.Key)));
    }

    [Fact]
    public async Task A_kill_while_a_sweep_grows_leaves_the_earlier_files_and_changes_nothing()
    {
        static string Sweep(string distances) => $"sweep: {{d_20: [{distances}]}}\nfading: {{model: rayleigh, samples: 1e6}}";
        string[] files = ["results.csv", "results.parquet", "summary.json", "report.html"];
        byte[][] Contents(string output) => [.. files.Select(name => File.ReadAllBytes(directory[$"{output}/{name}"]))];
        (await Wpmec.RunAsync(Command(Sweep("5, 20"), "grown"))).Succeeded();
        (byte[][] earlier, int blocks) = (Contents("grown"), Blocks("grown").Length);
        string wider = Sweep("5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 20");

        using (Wpmec run = Wpmec.Start(Command(wider, "grown"), new() { ["DOTNET_PROCESSOR_COUNT"] = "1" }))
        {
            // The first point's blocks are inherited, so the kill comes among the new ones.
            Assert.True(SpinWait.SpinUntil(() => run.HasExited || Blocks("grown").Length > blocks * 1.6, Eventually.Patience));
            Assert.False(run.HasExited, run.Errors);
            run.Kill();
        }

        Assert.Equal(earlier, Contents("grown"));
        (await Wpmec.RunAsync(Command(wider, "grown"))).Succeeded();
        (await Wpmec.RunAsync(Command(wider, "fresh"))).Succeeded();
        Assert.Equal(Contents("fresh"), Contents("grown"));
    }

    [Fact]
    public async Task A_second_process_is_refused_and_an_interrupt_says_how_to_go_on()
    {
        string[] command = Command("fading: {model: rayleigh, samples: 1e10}", "out");
        using Wpmec run = Wpmec.Start(command);
        await Eventually.TrueAsync(() => run.Errors.Contains(" left", StringComparison.Ordinal), "progress is shown");

        Outcome second = await Wpmec.RunAsync(command);
        run.Signal("INT");
        Outcome interrupted = await run.ExitAsync();

        Assert.Equal((2, 130), (second.ExitCode, interrupted.ExitCode));
        Assert.Contains("another wpmec process", second.Errors, StringComparison.Ordinal);
        Assert.Contains("run the same command", interrupted.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', interrupted.Errors);
    }

    [SkippableFact]
    public async Task A_full_disk_gives_a_clear_error_and_a_run_that_can_go_on()
    {
        const string SmallGrid = "sweep: {d_20: {from: 5, to: 20, count: 60000}}";
        const string Script = """
            disk=$1; shift
            mount -t tmpfs -o size=12m tmpfs "$disk" || exit 77
            "$@"; echo "first run: $?" >&2
            mount -o remount,size=100m "$disk" && "$@" && cp -r "$disk" "$disk-kept"
            """;
        Skip.IfNot(OperatingSystem.IsLinux(), "A small disk is made with Linux's mount namespaces.");
        Directory.CreateDirectory(directory["disk"]);
        using Wpmec runs = Wpmec.Start(
            [
                "--user", "--map-root-user", "--mount", "sh", "-c", Script, "sh", directory["disk"], Wpmec.Executable,
                .. Command(SmallGrid, "disk"),
            ],
            program: "unshare");
        Outcome outcome = await runs.ExitAsync();
        Skip.If(
            outcome.ExitCode == 77 || outcome.Errors.StartsWith("unshare:", StringComparison.Ordinal),
            "This user may not mount a small disk.");
        (await Wpmec.RunAsync(Command(SmallGrid, "calm"))).Succeeded();

        Assert.Matches(
            "error: No space left on device.*\n.*run the same command to carry on.\nfirst run: 1", outcome.Succeeded().Errors);
        AssertSameResults("calm", "disk-kept");
    }

    private string[] Command(string yaml, string output) =>
        ["run", directory.Write("sweep.yaml", yaml), "--out", directory[output]];

    private string[] Blocks(string output) => directory.Find(output, "*.block");

    private void AssertSameResults(string expected, string actual) => Assert.Equal(Checksum(expected), Checksum(actual));

    private byte[] Checksum(string output)
    {
        using FileStream results = File.OpenRead(directory[output + "/results.csv"]);
        return SHA256.HashData(results);
    }
}
