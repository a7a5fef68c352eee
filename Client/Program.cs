using WpMec.Client;
using WpMec.Client.Commands;

Warmup.Begin(args);
return await CommandRunner.RunAsync(AllCommands.Create(), args);
