namespace WpMec.Grains.Experiments;

/// <summary>Lets whatever caches parts of experiments on this silo hear that one is deleted.</summary>
public sealed class SiloCaches
{
    private readonly List<Func<string, Task>> caches = [];

    /// <param name="forget">Takes an experiment's ID. It is kept for as long as the silo runs.</param>
    public void Add(Action<string> forget) => AddWriter(experimentId =>
    {
        forget(experimentId);
        return Task.CompletedTask;
    });

    /// <param name="forget">Ends once the cache has stopped writing to that experiment's folder.</param>
    public void AddWriter(Func<string, Task> forget)
    {
        lock (caches)
        {
            caches.Add(forget);
        }
    }

    public Task ForgetAsync(string experimentId)
    {
        lock (caches)
        {
            return Task.WhenAll(caches.ConvertAll(forget => forget(experimentId)));
        }
    }
}
