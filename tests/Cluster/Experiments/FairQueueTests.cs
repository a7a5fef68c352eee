using WpMec.Grains.Experiments;

namespace WpMec.Cluster.Experiments;

public sealed class FairQueueTests
{
    [Fact]
    public void Experiments_share_a_core_by_time_and_a_newcomer_has_no_credit()
    {
        FairQueue queue = new(cores: 1);
        Dictionary<string, int> stepMilliseconds = new() { ["long"] = 100, ["short"] = 10 };
        List<(string Name, Task Turn)> lanes = [];

        Join("long");
        Serve(steps: 500);
        Join("short");
        Dictionary<string, int> used = Serve(steps: 1100);

        Assert.Equal(1, (double)used["long"] / used["short"], 0.03);

        void Join(string name) => lanes.AddRange([(name, queue.EnterAsync(name)), (name, queue.EnterAsync(name))]);

        Dictionary<string, int> Serve(int steps)
        {
            Dictionary<string, int> milliseconds = [];
            for (int step = 0; step < steps; step++)
            {
                (string name, Task turn) = Assert.Single(lanes, lane => lane.Turn.IsCompleted);
                milliseconds[name] = milliseconds.GetValueOrDefault(name) + stepMilliseconds[name];
                queue.Leave(name, TimeSpan.FromMilliseconds(stepMilliseconds[name]));
                lanes.Remove((name, turn));
                lanes.Add((name, queue.EnterAsync(name)));
            }

            return milliseconds;
        }
    }
}
