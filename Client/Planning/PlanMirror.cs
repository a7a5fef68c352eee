using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Grains.Experiments;
using WpMec.Grains.Planning;

namespace WpMec.Client.Planning;

/// <summary>Keeps a directory's files up with the edits to its plan.</summary>
internal sealed class PlanMirror(string id, string directory) : IDisposable
{
    private readonly SemaphoreSlim writing = new(1);

    /// <summary>From zero, since the files of a plan that has edits may have missed the last one.</summary>
    private int writtenEdits;

    /// <summary>Does nothing while the plan is running.</summary>
    public async Task UpdateAsync(IGrainFactory grains)
    {
        await writing.WaitAsync();
        try
        {
            IPlanGrain plan = grains.Plan(id);
            if ((await PlanEditing.ExplainAsync(Failures.RetryAsync(plan.GetStanding, default))).Edits != writtenEdits)
            {
                writtenEdits = (await PlanEditing.ExplainAsync(PlanAccess.ExportAsync(plan, directory, default))).Overview.Edits;
            }
        }
        catch (RefusedException)
        {
            // A node's edit is under way, and the next update writes its result.
        }
        finally
        {
            writing.Release();
        }
    }

    public void Dispose() => writing.Dispose();
}
