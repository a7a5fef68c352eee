using System.Globalization;
using WpMec.Formats.Input;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Plotting;

/// <summary>An axis of a sweep, or its schemes, with the steps that <c>--where</c> leaves.</summary>
internal sealed class Facet(SampledAxis sampled, string? numberName)
{
    /// <summary>A value copied with six digits still finds its step.</summary>
    private const double Tolerance = 1e-5;
    private const int ValuesListed = 6, LongestPlainLabel = 100;

    private List<long>? left;

    public SampledAxis Sampled => sampled;

    public Axis Axis => sampled.Axis;

    public long Count => left?.Count ?? (sampled.Varies ? Axis.Count : 1);

    /// <summary>Its parameters, its labels, and for cases their number.</summary>
    public IEnumerable<string> Names => Axis.Parameters.Select(parameter => parameter.Name)
        .Concat(Axis.Labels.Select(label => label.Name)).Concat(numberName is null ? [] : [numberName]);

    public string Name => sampled.IsOrdered ? Axis.Parameters[sampled.LeadingColumn].Name
        : Axis.Labels is [{ Name: { Length: > 0 and < LongestPlainLabel } name }, ..] && char.IsLetter(name[0])
            && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or ' ') && name[^1] != ' ' ? name
        : numberName!;

    /// <summary>Such as "p0 (1, 2, 3)".</summary>
    public string Outline => $"{Name} ({string.Join(", ", Steps().Take(ValuesListed).Select(Written))}"
        + (Count > ValuesListed ? $", … {Wording.Count(Count)} in all)" : ")");

    /// <summary>The position of a parameter among the axis's; negative for a label.</summary>
    public int ColumnOf(string name) => Axis.Parameters.ToList().FindIndex(parameter => parameter.Name == name);

    /// <summary>The filters that leave just this step, or those equal to it.</summary>
    public IEnumerable<string> FiltersFor(long step) =>
        sampled.IsOrdered ? sampled.VaryingColumns.Select(column => Axis.Parameters[column].Name + "=" + Exact(step, column))
        : Name != numberName && Axis.Labels[0].Values[(int)step] is { Length: > 0 and < LongestPlainLabel } label
            && !label.Any(letter => char.IsControl(letter) || char.IsSurrogate(letter))
            && Axis.Labels[0].Values.Count(other => other == label) == 1 ? [Name + "=" + label]
        : [numberName + "=" + (step + 1).ToString(CultureInfo.InvariantCulture)];

    /// <summary>The filters that leave these steps.</summary>
    public IEnumerable<string> FiltersForAny(long[] steps) => sampled.IsOrdered
        ? sampled.VaryingColumns.Select(column =>
            Axis.Parameters[column].Name + "=" + string.Join(',', steps.Select(step => Exact(step, column)).Distinct()))
        : [numberName + "=" + string.Join(',', steps.Select(step => (step + 1).ToString(CultureInfo.InvariantCulture)))];

    public void Filter(string name, string values)
    {
        LabelColumn? labels = Axis.Labels.FirstOrDefault(label => label.Name == name);
        string[] wanted = labels?.Values.Contains(values) == true ? [values] : values.Split(',', StringSplitOptions.TrimEntries);
        List<long> kept = [];
        foreach (string value in wanted)
        {
            List<long> found = labels is not null ? [.. Steps().Where(step => labels.Values[(int)step] == value)]
                : name == numberName ? [.. Steps().Where(Numbered(value))]
                : Nearest(ColumnOf(name), value);
            kept.AddRange(found.Count > 0 ? found
                : throw new Place("--where").Error($"no row has {name} = {Wording.Quote(value)}. The results have {Outline}."));
        }

        // Steps of equal values give equal results.
        left = [.. sampled.IsOrdered ? kept.DistinctBy(step => string.Join(' ', FiltersFor(step))) : kept.Distinct()];

        static Func<long, bool> Numbered(string value) =>
            long.TryParse(value, CultureInfo.InvariantCulture, out long number) ? step => step + 1 == number : _ => false;
    }

    /// <summary>Keeps at most so many steps, evenly spread, for <see cref="Sampled"/> to show.</summary>
    public void Keep(int most, bool exactSpacing = false, int? sortedBy = null)
    {
        long[] picks = SampledAxis.Spread(Count, most, exactSpacing);
        sampled.Show(left is null ? picks : Array.ConvertAll(picks, pick => left[(int)pick]), sortedBy);
    }

    public static bool IsClose(double value, double wanted) =>
        value == wanted || Math.Abs(value - wanted) < Tolerance * Math.Abs(wanted);

    private IEnumerable<long> Steps()
    {
        for (long index = 0; index < Count; index++)
        {
            yield return left?[(int)index] ?? index;
        }
    }

    private List<long> Nearest(int column, string text)
    {
        double wanted = ShownQuantity.Read(Axis.Parameters[column], text);
        List<long> close = [.. Steps().Where(step => IsClose(Axis.Value(step, column), wanted))];
        double best = close.Count == 0 ? 0
            : close.Select(step => Axis.Value(step, column)).MinBy(value => Math.Abs(value - wanted));
        return close.FindAll(step => Axis.Value(step, column) == best);
    }

    private string Exact(long step, int column) => Axis.Value(step, column) is var value && double.IsInfinity(value)
        ? Wording.NoLimit
        : value.ToString(CultureInfo.InvariantCulture);

    private string Written(long step) => sampled.IsOrdered ? sampled.Show(step, sampled.LeadingColumn)
        : Name == numberName ? Readable.Count(step + 1) : Wording.Shorten(Axis.Labels[0].Values[(int)step]);
}
