namespace WpMec.Grains.Experiments;

/// <summary>Wakes a grain's long polls. It takes no lock, so it is for use on that grain's scheduler only.</summary>
internal sealed class ChangeSignal
{
    private TaskCompletionSource next = new();

    /// <summary>Ends at the next <see cref="Raise"/>.</summary>
    public Task Next => next.Task;

    public void Raise()
    {
        (TaskCompletionSource waiting, next) = (next, new(TaskCreationOptions.RunContinuationsAsynchronously));
        waiting.SetResult();
    }
}
