using System.CommandLine;
using WpMec.Client.Planning;
using WpMec.Client.Sessions;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Sites;

namespace WpMec.Client.Commands;

internal static class PlanCommand
{
    private const string Description = """
        Plan a site: pair its devices, place its energy nodes, and evaluate every cell. The same command again resumes it.

        Examples:
          wpmec plan site.yaml --out plan
          wpmec plan site.yaml --out strong --set "p0=6 W"
          wpmec plan site.yaml --out total --objective sum
          wpmec plan site.yaml --dry-run
          wpmec plan site.yaml --out check --method golden
          wpmec plan site.yaml --cluster redis://localhost:6379 --detach
        """;

    public static Command Create()
    {
        Argument<string> file = new("SITE.yaml") { Description = "The site, in YAML or JSON. 'wpmec init site' writes one." };
        Command command = new("plan", Description) { file };
        ExperimentOptions options = new(command);
        command.SetAction((parsed, cancellation) => RunAsync(parsed.GetRequiredValue(file), options, parsed, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(
        string file, ExperimentOptions options, ParseResult parsed, CancellationToken cancellation)
    {
        SiteSpec site = SiteChecks.Placeable(SiteReader.ReadFile(file, options.Reading(parsed)), file);
        if (options.IsDryRun(parsed))
        {
            PlanEstimate.Print(site);
            return CommandRunner.Done;
        }

        Destination destination = options.Destination(parsed);
        await ExperimentRun.RunAsync(
            new(ExperimentKind.Plan, SiteWriter.ToJson(site)),
            destination,
            (session, id) => PlanResults.FetchAndPrintAsync(session, id, destination.Directory!, follow: true, cancellation),
            cancellation);
        return CommandRunner.Done;
    }
}
