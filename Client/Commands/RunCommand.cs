using System.CommandLine;
using WpMec.Client.Sessions;
using WpMec.Client.Sweeping;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Sweeps;

namespace WpMec.Client.Commands;

internal static class RunCommand
{
    private const string Description = """
        Run a sweep. The same command again resumes it, or extends it to more samples.

        Examples:
          wpmec run sweep.yaml --out results
          wpmec run sweep.yaml --out wide --set "bandwidth=1 MHz"
          wpmec run --set d_20=5,10,15 --set schemes=all --set fading=rayleigh --out quick
          wpmec run sweep.yaml --dry-run
          wpmec run sweep.yaml --cluster redis://localhost:6379 --detach
        """;

    public static Command Create()
    {
        Argument<string?> file = new("SWEEP.yaml")
        {
            Description = "The sweep, in YAML or JSON. 'wpmec init sweep' writes one. Without it, --set says everything.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<int?> batchSize = CommonOptions.Whole(
            "--batch-size", 1, BatchLayout.MaxBatchSize,
            "About how many solves a worker does in one call. Results do not depend on it.");
        Command command = new("run", Description) { file };
        ExperimentOptions options = new(command);
        command.Add(batchSize);
        command.SetAction((parsed, cancellation) =>
            RunAsync(parsed.GetValue(file), options, parsed, parsed.GetValue(batchSize), cancellation));
        return command;
    }

    private static async Task<int> RunAsync(
        string? file, ExperimentOptions options, ParseResult parsed, int? batchSize, CancellationToken cancellation)
    {
        ReadOptions reading = options.Reading(parsed);
        SweepSpec spec = file is not null ? SweepReader.ReadFile(file, reading)
            : reading.Overrides.Count > 0 ? SweepReader.ReadOptionsAlone(reading)
            : throw new InputException("name a sweep's file, or say what to sweep, as in --set d_20=5,10,15.");
        if (options.IsDryRun(parsed))
        {
            Console.Write((await SweepEstimate.MeasureAsync(spec)).Describe());
            return CommandRunner.Done;
        }

        Destination destination = options.Destination(parsed);
        SweepEstimate.WarnIfDiskIsSmall(spec, destination.Directory);
        await ExperimentRun.RunAsync(
            new(ExperimentKind.Sweep, SweepWriter.ToJson(spec), batchSize),
            destination,
            (session, id) => SweepResults.FetchAndPrintAsync(session, id, destination.Directory!, follow: true, cancellation),
            cancellation);
        return CommandRunner.Done;
    }
}
