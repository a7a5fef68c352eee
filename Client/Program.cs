using System.CommandLine;
using WpMec.Client;
using WpMec.Client.Commands;

RootCommand root = new("Optimal time, power and CPU allocation for wireless-powered mobile-edge computing.")
{
    SolveCommand.Create(),
    RunCommand.Create(),
    PlanCommand.Create(),
    ReproduceCommand.Create(),
    InitCommand.Create(),
    ParametersCommand.Create(),
    SiloCommand.Create(),
    ClusterCommand.Create(),
};
Array.ForEach(ExperimentCommands.Create(), root.Add);
return await CommandRunner.RunAsync(root, args);
