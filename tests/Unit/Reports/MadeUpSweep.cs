using WpMec.Fading;
using WpMec.Formats.Output.Reports.Sweeps;
using WpMec.Sweeps;

namespace WpMec.Unit.Reports;

/// <summary>Sweeps whose results come from a formula, so that any size and any shape of data can be tried.</summary>
internal static class MadeUpSweep
{
    /// <summary>A result for a point's number, a position in the schemes, and a column.</summary>
    public delegate double Formula(long point, int scheme, string column);

    public static SweepSpec Over(params Axis[] axes) => new("study", new(), axes) { Schemes = [Scheme.Joint, Scheme.Relay] };

    public static SweepSpec WithEverything(this SweepSpec spec) =>
        spec with { Schemes = Enum.GetValues<Scheme>(), Fading = new(FadingModel.Rayleigh, 1000, 1), OutageBelow = 29_000 };

    public static RangeAxis Range(string name, long count) => new(new(Parameter.Find(name)!, 1, 2, Logarithmic: false), count);

    public static ListAxis List(string name, params double[] values) => new(Parameter.Find(name)!, values);

    public static LatinHypercubeAxis Hypercube(int parameters, long count) =>
        new([.. Parameter.All.Take(parameters).Select(parameter => new ParameterRange(parameter, 1, 2, false))], count, Seed: 1);

    public static double Noise(long point, int scheme, string column) =>
        (column == "wscr" ? 30_000 : 0.25)
            * CounterRandom.Uniform((ulong)(scheme + (8 * column.Sum(letter => letter))), (ulong)point);

    public static ResultRows Rows(SweepSpec spec, long first, int count, Formula formula)
    {
        IReadOnlyList<string> names = ResultColumns.Of(spec);
        double[] values =
        [
            .. from column in names
               from scheme in Enumerable.Range(0, spec.Schemes.Count)
               from point in Enumerable.Range(0, count)
               select formula(first + point, scheme, column),
        ];
        return new(names, spec.Schemes.Count, first, count, values) { Quantiles = spec.Fading is null ? null : Quantiles };

        double[] Quantiles(int scheme, int point) =>
            [.. Enumerable.Range(0, ResultRows.QuantileSteps + 1)
                .Select(step => formula(first + point, scheme, "wscr") * step / 25)];
    }

    /// <summary>Makes up only the ranges that the digest wants, found by halving.</summary>
    public static SweepDigest Digest(SweepSpec spec, Formula formula, int batch = 1)
    {
        SweepDigest digest = new(spec);
        for (long first = 0; first < spec.Points; first += int.MaxValue)
        {
            Feed(first, (int)Math.Min(int.MaxValue, spec.Points - first));
        }

        return digest;

        void Feed(long first, int count)
        {
            if (digest.Wants(first, count) && count <= batch)
            {
                digest.Add(Rows(spec, first, count, formula));
            }
            else if (digest.Wants(first, count))
            {
                Feed(first, count / 2);
                Feed(first + (count / 2), count - (count / 2));
            }
        }
    }

    public static string Report(SweepSpec spec, Formula formula, int batch = 1) =>
        Digest(spec, formula, batch).RenderReport("{}", []);
}
