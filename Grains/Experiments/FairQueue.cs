namespace WpMec.Grains.Experiments;

/// <summary>
/// Lends out a few cores, each time to the waiting experiment that has used them least, so that long batches
/// do not crowd out short ones. It is for one grain's scheduler, and takes no locks.
/// </summary>
internal sealed class FairQueue(int cores)
{
    private const int MaxRemembered = 1024;

    private readonly List<(string Experiment, TaskCompletionSource Turn)> waiting = [];
    private readonly Dictionary<string, TimeSpan> used = [];

    private int free = cores;

    /// <summary>
    /// The use of the experiment that was served last. A newcomer starts from here, so that it has no credit to spend.
    /// </summary>
    private TimeSpan level;

    public Task EnterAsync(string experiment)
    {
        if (used.Count > MaxRemembered)
        {
            used.Clear();
        }

        TaskCompletionSource turn = new(TaskCreationOptions.RunContinuationsAsynchronously);
        waiting.Add((experiment, turn));
        Serve();
        return turn.Task;
    }

    public void Leave(string experiment, TimeSpan duration)
    {
        used[experiment] = UseOf(experiment) + duration;
        free++;
        Serve();
    }

    private TimeSpan UseOf(string experiment) => used.TryGetValue(experiment, out TimeSpan time) && time > level ? time : level;

    private void Serve()
    {
        if (free > 0 && waiting.Count > 0)
        {
            (string Experiment, TaskCompletionSource Turn) next = waiting.MinBy(waiter => UseOf(waiter.Experiment));
            waiting.Remove(next);
            level = UseOf(next.Experiment);
            free--;
            next.Turn.SetResult();
        }
    }
}
