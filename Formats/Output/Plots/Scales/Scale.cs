using WpMec.Formats.Output.Plots.Font;

namespace WpMec.Formats.Output.Plots.Scales;

/// <param name="Share">Of the way along the axis.</param>
internal sealed record ScaleTick(float Share, string Label);

/// <summary>An axis fitted to its data: where each value lies along it, its ticks and its title.</summary>
internal sealed class Scale
{
    /// <summary>Values this close, relatively, differ by rounding alone and are drawn as one.</summary>
    private const double Indistinct = 1e-6;
    private const int LongestName = 60;

    private readonly ChartAxis axis;
    private readonly bool logarithmic;

    /// <summary>The ends: their logarithms on a log scale.</summary>
    private readonly Interval ends;

    /// <summary>Labels are in units of this power of ten.</summary>
    private readonly int exponent;
    private readonly string unit;

    /// <param name="margin">The share of the data's span to add at each end.</param>
    public Scale(ChartAxis axis, Interval data, double margin = 0)
    {
        this.axis = axis;
        data = axis.Logarithmic && data.Min > 0 && axis.Covers.Min <= 0 ? data : data.With(axis.Covers);
        data = data.IsEmpty ? new(0, 1) : data;
        logarithmic = axis.Logarithmic && data.Min > 0 && data.Length > Indistinct * data.Max;
        ends = axis.Categories is { } categories ? new(-0.5, categories.Count - 0.5)
            : logarithmic ? WithMargin(new(Math.Log10(data.Min), Math.Log10(data.Max)), margin)
            : WithMargin(Distinct(data), margin);
        (exponent, unit) = HasDecadeTicks || axis.Categories is not null || axis.KeepsUnit
            ? (0, axis.Unit)
            : ChooseUnit(Values, axis.Unit);
    }

    /// <summary>The values at the two ends.</summary>
    public Interval Values => logarithmic ? new(Math.Pow(10, ends.Min), Math.Pow(10, ends.Max)) : ends;

    private bool HasDecadeTicks => logarithmic && ends.Length >= 1;

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public float Share(double value) => (float)(((logarithmic ? Math.Log10(value) : value) - ends.Min) / ends.Length);

    public string Title(float size, float room)
    {
        string suffix = unit.Length == 0 ? "" : " (" + unit + ")";
        room -= Lettering.Width(suffix, size);
        string name = Lettering.Width(axis.Name, size) <= room ? axis.Name : axis.ShortName ?? axis.Name;
        return Lettering.Fit(name, size, room) + suffix;
    }

    /// <summary>A value in words, such as "joint: 31.04 kbit/s".</summary>
    public string Tell(double value, string? name = null, double halfWidth = double.NaN) =>
        Readable.Shorten(name ?? axis.ShortName ?? axis.Name, LongestName) + ": "
        + (axis.Categories?[(int)Math.Round(value)] ?? Readable.Quantity(value, axis.Unit, digits: 6))
        + (halfWidth > 0 ? " ± " + Readable.Quantity(halfWidth, axis.Unit, digits: 2) : "");

    /// <summary>The unlabelled marks that show a scale to be logarithmic.</summary>
    public IEnumerable<float> MinorTicks() => !HasDecadeTicks || ends.Length > 9 ? [] :
        from decade in Enumerable.Range((int)Math.Floor(ends.Min), (int)ends.Length + 2)
        from multiple in Enumerable.Range(1, 9)
        select Share(multiple * Math.Pow(10, decade));

    /// <summary>At most about <paramref name="most"/> ticks at round values.</summary>
    public List<ScaleTick> Ticks(int most) =>
        axis.Categories is { } categories ? CategoryTicks(categories, most)
            : HasDecadeTicks ? DecadeTicks(most) : EvenTicks(most);

    private static Interval WithMargin(Interval span, double margin) => span.Widened(span.Length * margin);

    private static Interval Distinct(Interval data)
    {
        double size = Math.Max(Math.Abs(data.Min), Math.Abs(data.Max));
        return size < 1e-300 ? new(0, 1) : data.Length > Indistinct * size ? data : data.Widened(0.05 * size);
    }

    private static (int Exponent, string Unit) ChooseUnit(Interval values, string unit)
    {
        double size = Math.Max(Math.Abs(values.Min), Math.Abs(values.Max));
        int magnitude = Readable.Exponent(size);
        (int Exponent, string Unit) prefixed = Readable.Prefixed(size, unit);
        return prefixed.Exponent != 0 || magnitude is >= -3 and <= 5
            ? prefixed
            : (magnitude, ("×" + Readable.PowerOfTen(magnitude) + " " + unit).TrimEnd());
    }

    private List<ScaleTick> EvenTicks(int most)
    {
        Interval values = Values;
        double rough = values.Length / Math.Max(most, 3);
        double decade = Math.Pow(10, Readable.Exponent(rough));
        double step = decade * (rough / decade) switch { <= 1.001 => 1, <= 2.3 => 2, <= 5.5 => 5, _ => 10 };
        int decimals = Math.Max(0, exponent - Readable.Exponent(step));
        List<ScaleTick> ticks = [];
        for (double index = Math.Ceiling((values.Min / step) - 1e-6); index <= (values.Max / step) + 1e-6; index++)
        {
            ticks.Add(new(Share(index * step), Readable.Fixed(index * step / Math.Pow(10, exponent), decimals)));
        }

        return ticks;
    }

    private List<ScaleTick> DecadeTicks(int most)
    {
        int stride = (int)Math.Ceiling(ends.Length / Math.Max(most, 3));
        bool subdivided = ends.Length < 2 || (ends.Length < 3 && 3 * ends.Length <= most);
        bool plain = ends.Min >= -2.5 && ends.Max < 4;
        List<ScaleTick> ticks = [];
        for (int decade = (int)Math.Floor(ends.Min); decade <= ends.Max + 1e-6; decade++)
        {
            foreach (int multiple in subdivided ? new[] { 1, 2, 5 } : [1])
            {
                double value = multiple * Math.Pow(10, decade);
                string power = (multiple == 1 ? "" : Readable.Count(multiple) + "×") + Readable.PowerOfTen(decade);
                if (decade % stride == 0 && Share(value) is >= -1e-6f and <= 1 + 1e-6f)
                {
                    ticks.Add(new(Share(value), plain ? Readable.Number(value) : power));
                }
            }
        }

        return ticks;
    }

    private List<ScaleTick> CategoryTicks(IReadOnlyList<string> categories, int most)
    {
        List<ScaleTick> ticks = [];
        for (int index = 0; index < categories.Count; index += ((categories.Count - 1) / Math.Max(most, 1)) + 1)
        {
            ticks.Add(new(Share(index), categories[index]));
        }

        return ticks;
    }
}
