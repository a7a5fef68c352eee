using System.Diagnostics;
using System.Runtime.CompilerServices;
using OpenTelemetry;

namespace WpMec.Silo.Telemetry;

/// <summary>Keeps a trace small, however much work it stands for: each span may have only so many children.</summary>
internal sealed class SpanBudget : BaseProcessor<Activity>
{
    private const string ChildrenLeft = "wpmec.children_left";
    private const string ExperimentTag = "wpmec.experiment";

    /// <summary>Counts one more child of a span.</summary>
    /// <returns>Whether there is room for it.</returns>
    public static bool Admits(Activity parent) =>
        parent.GetCustomProperty(ChildrenLeft) is StrongBox<long> left && Interlocked.Decrement(ref left.Value) >= 0;

    public override void OnStart(Activity span)
    {
        if (span.OperationName == "batch")
        {
            // A batch has no parent if its experiment was not sampled, or if it belongs to a what-if edit.
            if (span.Parent is not { } experiment || !Admits(experiment))
            {
                span.ActivityTraceFlags = ActivityTraceFlags.None;
                return;
            }

            // The experiment's own span is sent only when it ends, and its batches should be found before that.
            span.SetTag(ExperimentTag, experiment.GetTagItem(ExperimentTag));
        }

        span.SetCustomProperty(ChildrenLeft, new StrongBox<long>(MostChildren(span.OperationName)));
    }

    private static int MostChildren(string span) => span switch
    {
        "experiment" => 100,
        "scenario" => 40,
        "run" => 10,
        _ => 2,
    };
}
