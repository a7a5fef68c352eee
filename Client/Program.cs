using WpMec.Client;
using WpMec.Client.Commands;

return await CommandRunner.RunAsync(AllCommands.Create(), args);
