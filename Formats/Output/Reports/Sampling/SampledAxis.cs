using WpMec.Formats.Output.Plots.Scales;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sampling;

/// <summary>The steps of an axis that a report shows, spread evenly. Those of an ordered axis are sorted by value.</summary>
internal sealed class SampledAxis
{
    private const int StepsToTellVariation = 256;
    private const int LongestLabel = 40;
    private const int MostParametersNamed = 3;
    private const int MostRankedSizes = 12;

    /// <param name="stride">How many points of the sweep lie between one step and the next.</param>
    public SampledAxis(Axis axis, long stride, SweepSpec spec)
    {
        (Axis, Stride) = (axis, stride);
        Quantities = [.. axis.Parameters.Select(parameter => ShownQuantity.Of(parameter, spec))];
        Steps = Spread(axis.Count, StepsToTellVariation);
        for (int column = 0; column < axis.Parameters.Count; column++)
        {
            if (Array.Exists(Settings(column), value => value != axis.Value(0, column)))
            {
                VaryingColumns.Add(column);
            }
        }

        Keep(1);
    }

    public Axis Axis { get; }

    /// <summary>Each parameter, in the unit that the user wrote.</summary>
    public ShownQuantity[] Quantities { get; }

    public long Stride { get; }

    public long[] Steps { get; private set; }

    public int Count => Steps.Length;

    /// <summary>The positions of the axis's parameters that take more than one value.</summary>
    public List<int> VaryingColumns { get; } = [];

    public bool Varies => VaryingColumns.Count > 0 || (Axis.Count > 1 && Axis.Labels.Count > 0);

    /// <summary>Whether a line may join its steps.</summary>
    public bool IsOrdered => Axis is ListAxis or RangeAxis or ZipAxis;

    public bool SizesStores => IsOrdered && StoreResults.IsSize(Axis.Parameters[LeadingColumn]);

    /// <summary>The parameter that stands for an ordered axis.</summary>
    public int LeadingColumn => VaryingColumns.Count > 0 ? VaryingColumns[0] : 0;

    /// <summary>Evenly spread numbers below <paramref name="count"/>, with both ends, or the middle one alone.</summary>
    public static long[] Spread(long count, int most)
    {
        var picks = new long[Math.Min(count, most)];
        for (int pick = 0; pick < picks.Length; pick++)
        {
            picks[pick] = picks.Length == 1 ? (count - 1) / 2 : (long)Math.Round((double)pick * (count - 1) / (picks.Length - 1));
        }

        return picks;
    }

    /// <param name="exactSpacing">Gives up the last step if need be: uneven spacing shows as seams in a heat map.</param>
    public static long[] Spread(long count, int most, bool exactSpacing)
    {
        long spacing = exactSpacing ? (count + most - 1) / most : 1;
        long gaps = (count - 1) / spacing;
        return Spread((gaps * spacing) + 1, (int)Math.Min(most, gaps + 1));
    }

    public void Keep(int most, bool exactSpacing = false) => Show(Spread(Axis.Count, most, exactSpacing));

    /// <param name="sortedBy">A parameter's position, if not the leading one's.</param>
    public void Show(long[] steps, int? sortedBy = null)
    {
        Steps = steps;
        if (IsOrdered || sortedBy is not null)
        {
            Array.Sort(Settings(sortedBy ?? LeadingColumn), Steps);
        }
    }

    /// <summary>Where each step lies on a chart. An axis with no limit on it, or with 0 in decibels, is drawn by rank.</summary>
    public double[] Values(int column, ShownQuantity? shown = null)
    {
        shown ??= Quantities[column];
        double[] settings = Settings(column);
        return Ranked(column, shown) is { } ranked
            ? Array.ConvertAll(settings, value => (double)Array.IndexOf(ranked, value))
            : shown.Convert(settings);
    }

    private double[]? Ranked(int column, ShownQuantity shown) =>
        Axis.HasNoLimitIn(column) || ((shown.IsDecibel || ListsDecadesOfStores(column)) && Settings(column).Contains(0))
            ? [.. Settings(column).Distinct().Order()]
            : null;

    /// <summary>No store, then a few sizes: a linear scale would hide the small ones, and a logarithmic one the first.</summary>
    private bool ListsDecadesOfStores(int column) => Axis is ListAxis && Count <= MostRankedSizes
        && StoreResults.IsSize(Axis.Parameters[column])
        && Quantities[column].Axis.Suiting(Interval.Of(Array.FindAll(Settings(column), size => size > 0))).Logarithmic;

    private double[] Settings(int column)
    {
        var values = new double[Count];
        for (int position = 0; position < Count; position++)
        {
            values[position] = Axis.Value(Steps[position], column);
        }

        return values;
    }

    /// <summary>On the scale that the sweep asks for; for listed values, on the one that suits them.</summary>
    public ChartAxis ToChartAxis(int column, ShownQuantity? shown = null)
    {
        shown ??= Quantities[column];
        ChartAxis named = shown.Axis;
        if (Ranked(column, shown) is { } ranked)
        {
            return new(named.Name) { ShortName = named.ShortName, Categories = Array.ConvertAll(ranked, shown.Tell) };
        }

        return (Axis is ZipAxis zip ? zip.Members[column] : Axis) switch
        {
            _ when shown.IsDecibel => named,
            RangeAxis range => named with { Logarithmic = range.Range.Logarithmic },
            LatinHypercubeAxis hypercube => named with { Logarithmic = hypercube.Ranges[column].Logarithmic },
            _ => named.Suiting(Interval.Of(Settings(column))),
        };
    }

    /// <summary>Such as "d_20 = 10 m", or a case's label.</summary>
    public string Describe(int position)
    {
        long step = Steps[position];
        if (Axis.Labels.Count > 0 && Axis.Labels[0].Values[(int)step] is { Length: > 0 } label)
        {
            return Readable.Shorten(label, LongestLabel);
        }

        if (!IsOrdered)
        {
            return "case " + Readable.Count(step + 1);
        }

        return string.Join(", ", Axis.Parameters.Take(MostParametersNamed).Select((parameter, column) =>
            parameter.Name + " = " + Show(step, column)));
    }

    public string Show(long step, int column) => Quantities[column].Tell(Axis.Value(step, column));
}
