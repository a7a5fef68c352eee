using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace WpMec.Sweeps;

/// <summary>Finds the steps of one axis in another axis over the same parameters. Values must match bit for bit.</summary>
[Experimental("WPMEC")]
public sealed class StepFinder
{
    private const int MostListedSteps = 1 << 20;

    private readonly Axis from;
    private readonly Axis within;
    private readonly bool isSame;
    private readonly Dictionary<string, long>? listed;

    public StepFinder(Axis from, Axis within)
    {
        (this.from, this.within, isSame) = (from, within, AreSame(from, within));
        if (!isSame && !IsGenerated(within))
        {
            listed = [];
            for (long step = 0; step < within.Count; step++)
            {
                listed.TryAdd(KeyOf(within, step), step);
            }
        }
    }

    /// <summary>Whether the later axis has every step of the earlier one: as they were, or with more among them.</summary>
    public static bool Grows(Axis earlier, Axis later)
    {
        if (!earlier.Parameters.SequenceEqual(later.Parameters)
            || !earlier.Labels.Select(label => label.Name).SequenceEqual(later.Labels.Select(label => label.Name)))
        {
            return false;
        }

        StepFinder finder = new(earlier, later);
        bool holds = finder.isSame || later.Count > earlier.Count;
        for (long step = 0; holds && !finder.isSame && step < earlier.Count; step++)
        {
            holds = finder.Find(step) >= 0;
        }

        return holds;
    }

    /// <returns>−1 if the other axis has no such step.</returns>
    public long Find(long step) =>
        isSame ? step : listed is null ? FindInRange(step) : listed.GetValueOrDefault(KeyOf(from, step), -1);

    /// <summary>An axis of ranges may have a billion steps, too many to list.</summary>
    private static bool IsGenerated(Axis axis) =>
        axis is RangeAxis or LatinHypercubeAxis or UnionAxis { Count: > MostListedSteps }
        || (axis is ZipAxis zip && zip.Members.All(IsGenerated));

    private static bool AreSame(Axis first, Axis second) => first.Count == second.Count && (first, second) switch
    {
        (RangeAxis one, RangeAxis other) when one.Range == other.Range => true,
        (LatinHypercubeAxis one, LatinHypercubeAxis other) => one.Seed == other.Seed && one.Ranges.SequenceEqual(other.Ranges),
        (ZipAxis one, ZipAxis other) => one.Members.Zip(other.Members, AreSame).All(same => same),
        (UnionAxis one, UnionAxis other) when one.Grids.Count == other.Grids.Count => one.Grids.Zip(other.Grids, AreSame)
            .All(same => same),
        _ => Steps(first.Count).All(step => KeyOf(first, step) == KeyOf(second, step)),
    };

    private static bool AreSame(IReadOnlyList<Axis> first, IReadOnlyList<Axis> second) => first.Count == second.Count
        && first.Zip(second, (one, other) => one.Parameters.SequenceEqual(other.Parameters) && AreSame(one, other))
            .All(same => same);

    private static IEnumerable<long> Steps(long count)
    {
        for (long step = 0; step < count; step++)
        {
            yield return step;
        }
    }

    private static string KeyOf(Axis axis, long step)
    {
        StringBuilder key = new();
        for (int column = 0; column < axis.Parameters.Count; column++)
        {
            key.Append(BitConverter.DoubleToInt64Bits(axis.Value(step, column) + 0.0)).Append(' ');
        }

        foreach (HardwareFigure figure in (axis as HardwareAxis)?.Kinds[(int)step].Figures ?? [])
        {
            key.Append(figure.Parameter.Name).Append(BitConverter.DoubleToInt64Bits(figure.Value)).Append(' ');
        }

        foreach (LabelColumn label in axis.Labels)
        {
            key.Append(label.Values[(int)step].Length).Append(' ').Append(label.Values[(int)step]);
        }

        return key.ToString();
    }

    /// <summary>The only candidate is the step nearest to where the value lies in the range.</summary>
    private long FindInRange(long step)
    {
        Axis[] members = within is ZipAxis zip ? [.. zip.Members] : [within];
        int lead =
            Math.Max(0, Array.FindIndex(members, member => member is RangeAxis { Range: var ends } && ends.From != ends.To));
        if (members[lead] is not RangeAxis { Range: var range })
        {
            return -1;
        }

        double place = Math.Round(range.ShareOf(from.Value(step, lead)) * (within.Count - 1));
        long nearest = place > 0 ? (long)Math.Min(place, within.Count - 1) : 0;
        for (int column = 0; column < members.Length; column++)
        {
            if (within.Value(nearest, column) != from.Value(step, column))
            {
                return -1;
            }
        }

        return nearest;
    }
}
