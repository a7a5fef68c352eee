using WpMec.Client.Planning;
using WpMec.Client.Sessions;
using WpMec.Client.Sweeping;
using WpMec.Formats.Input.Specs;

namespace WpMec.Client.Commands;

/// <summary>Writes an experiment's files to a directory, and prints its headline figures.</summary>
/// <param name="follow">Whether to wait for the end, or to write only what is finished now.</param>
internal delegate Task ResultPrinter(Session session, string id, string directory, bool follow, CancellationToken cancellation);

internal static class ResultPrinters
{
    public static readonly IReadOnlyDictionary<ExperimentKind, ResultPrinter> ByKind =
        new Dictionary<ExperimentKind, ResultPrinter>
        {
            [ExperimentKind.Sweep] = SweepResults.FetchAndPrintAsync,
            [ExperimentKind.Plan] = PlanResults.FetchAndPrintAsync,
        };
}
