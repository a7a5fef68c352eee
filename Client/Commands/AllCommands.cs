using System.CommandLine;

namespace WpMec.Client.Commands;

internal static class AllCommands
{
    private const string Description = """
        Optimal time, power and CPU allocation for wireless-powered mobile-edge computing.

        Examples:
          wpmec solve --set d_20=15
          wpmec init sweep && wpmec run sweep.yaml --out results
          wpmec init site && wpmec plan site.yaml --out plan
        """;

    public static RootCommand Create() => new(Description)
    {
        SolveCommand.Create(),
        RunCommand.Create(),
        PlotCommand.Create(),
        PlanCommand.Create(),
        EditCommand.Create(),
        ViewCommand.Create(),
        ReproduceCommand.Create(),
        InitCommand.Create(),
        ParametersCommand.Create(),
        CompletionCommand.Create(),
        SiloCommand.Create(),
        ClusterCommand.Create(),
        ExperimentCommands.List(),
        ExperimentCommands.Status(),
        ExperimentCommands.Watch(),
        ExperimentCommands.Pause(),
        ExperimentCommands.Resume(),
        ExperimentCommands.Cancel(),
        ExperimentCommands.Export(),
        ExperimentCommands.Delete(),
    };
}
