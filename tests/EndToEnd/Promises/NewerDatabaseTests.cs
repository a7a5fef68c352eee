using System.Buffers.Binary;
using WpMec.Support;

namespace WpMec.EndToEnd.Promises;

public sealed class NewerDatabaseTests
{
    /// <summary>Where SQLite's header keeps user_version.</summary>
    private const int VersionOffset = 60;

    [Fact]
    public async Task A_newer_grain_database_is_refused_and_nothing_changes()
    {
        using TempDirectory local = new();
        (await RunAsync(samples: 10)).Succeeded();
        string database = local["out/wpmec-state/grains.db"];
        byte[] bytes = File.ReadAllBytes(database);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(VersionOffset), 2);
        File.WriteAllBytes(database, bytes);
        Dictionary<string, string> before = Contents();

        Outcome refused = await RunAsync(samples: 20);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("grains.db: it was written by a newer wpmec", refused.Errors);
        Assert.Equal(before, Contents());

        Task<Outcome> RunAsync(int samples) => Wpmec.RunAsync(
            "run", local.Write("sweep.yaml", $"fading: {{model: rayleigh, samples: {samples}}}"), "--out", local["out"]);

        Dictionary<string, string> Contents() => Directory.GetFiles(local["out"], "*", SearchOption.AllDirectories)
            .ToDictionary(path => path, path => Convert.ToBase64String(File.ReadAllBytes(path)));
    }
}
