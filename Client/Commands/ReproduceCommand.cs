using System.CommandLine;
using WpMec.Client.Reproducing;
using WpMec.Paper;

namespace WpMec.Client.Commands;

internal static class ReproduceCommand
{
    private const string Description = """
        Solve the paper's four studies by both methods, beside its claims, and map where cooperation pays.

        Examples:
          wpmec reproduce --out paper
          wpmec reproduce --out paper --method direct
          wpmec reproduce --out paper --cluster redis://localhost:6379
        """;

    public static Command Create()
    {
        Option<string> output = CommonOptions.Out();
        Option<Method?> method = CommonOptions.Choice<Method>(
            "--method", Names.Methods, "Solve the paper's points by this method alone. The added map always takes direct.");
        Command command = new("reproduce", Description) { output, method, CommonOptions.Cluster() };
        command.SetAction(async (parsed, cancellation) =>
        {
            string directory = parsed.GetRequiredValue(output);
            Reproduction reproduction = new(parsed.GetValue(method) is { } only ? [only] : Enum.GetValues<Method>());
            await ReproductionRun.RunAsync(reproduction, directory, parsed.ClusterOf(), cancellation);
            ReproductionPrinter.Print(reproduction, directory);
            return CommandRunner.Done;
        });
        return command;
    }
}
