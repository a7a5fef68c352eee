using WpMec.Client.Sessions;
using WpMec.Client.Sweeping;
using WpMec.Client.Terminal;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Output.Reports.Paper;
using WpMec.Formats.Store;
using WpMec.Paper;
using WpMec.Silo.Clustering;

namespace WpMec.Client.Reproducing;

/// <summary>Runs each study as an ordinary sweep, all in one session, and then writes the reproduction's files.</summary>
internal static class ReproductionRun
{
    private const string Id = "reproduce-0000000000";
    private const string SweepsFolder = "sweeps";

    public static async Task RunAsync(
        Reproduction reproduction, string directory, ClusterAddress? cluster, CancellationToken cancellation)
    {
        using OutputDirectory output = Session.OpenDirectory(directory);

        // The studies are fixed, so the ID's first word alone tells this directory from another experiment's.
        output.Claim(Id, specJson: "{}", (_, _) => SpecChange.None);
        await ExperimentRun.WithAdviceAsync(
            SolveAndWriteAsync(
                reproduction, output, cluster, cancellation), afterInterrupt: null, afterFailure: null, cancellation);
    }

    private static async Task SolveAndWriteAsync(
        Reproduction reproduction, OutputDirectory output, ClusterAddress? cluster, CancellationToken cancellation)
    {
        await using Session session = await Session.OpenAsync(cluster, output, cancellation);
        foreach (StudyRun run in reproduction.Runs)
        {
            string name = $"{run.Study.Name}-{run.Spec.Method.Name()}";
            Messages.Note($"Solving {run.Study.Name} by {run.Spec.Method.Name()}");
            await SweepResults.RunAsync(session, run.Spec, Path.Combine(output.Path, SweepsFolder, name), run.Add, cancellation);
        }

        PaperFiles.Write(reproduction, output.Path);
    }
}
