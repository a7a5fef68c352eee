namespace WpMec.Grains.Experiments;

/// <summary>Lets whatever caches parts of experiments on this silo hear that one is deleted.</summary>
public sealed class SiloCaches
{
    private readonly List<Action<string>> caches = [];

    /// <param name="forget">Takes an experiment's ID. It is kept for as long as the silo runs.</param>
    public void Add(Action<string> forget)
    {
        lock (caches)
        {
            caches.Add(forget);
        }
    }

    public void Forget(string experimentId)
    {
        lock (caches)
        {
            caches.ForEach(forget => forget(experimentId));
        }
    }
}
