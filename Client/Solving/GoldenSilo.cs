using WpMec.Client.Sessions;
using WpMec.Golden;
using WpMec.Grains.Scenarios;

namespace WpMec.Client.Solving;

/// <summary>
/// The golden method's scenario grains, on an embedded silo that stores nothing and lasts as long as the command.
/// </summary>
internal static class GoldenSilo
{
    public static void Use(SolveRequest request, Action<SolveBatch> work) => UseAsync(request, work).GetAwaiter().GetResult();

    private static async Task UseAsync(SolveRequest request, Action<SolveBatch> work)
    {
        await using Session session = await Session.OpenAsync(cluster: null, directory: null, CancellationToken.None);
        ScenarioRunner runner = new(session.Grains);
        await Task.Factory.StartNew(() => work(request.Trace ? Trace : Solve), TaskCreationOptions.LongRunning);

        void Solve(CellBatch cells, Scheme scheme, SolutionBatch solutions) =>
            runner.SolveAsync(cells, scheme, solutions, CancellationToken.None).GetAwaiter().GetResult();

        void Trace(CellBatch cells, Scheme scheme, SolutionBatch solutions)
        {
            GoldenResult search = runner.TraceAsync(cells[0], scheme, CancellationToken.None).GetAwaiter().GetResult();
            SearchTrace.Print(search, scheme, request.Format == SolveFormat.Table ? Console.Out : Console.Error);
            solutions.Add(search.Solution);
        }
    }
}
