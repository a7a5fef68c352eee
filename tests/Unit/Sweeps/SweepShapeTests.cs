using WpMec.Fading;
using WpMec.Sweeps;

namespace WpMec.Unit.Sweeps;

public sealed class SweepShapeTests
{
    [Theory]
    [InlineData(1, 100_000, 7)]
    [InlineData(37, 1000, 300)]
    [InlineData(5000, 3, 100)]
    public void Batches_cover_every_sample_of_every_point_once(int points, int samples, int batchSize)
    {
        SweepSpec spec = Spec(Range(Parameter.ServerDistance, points)) with { Fading = new(FadingModel.Rayleigh, samples, 1) };
        BatchLayout layout = BatchLayout.For(spec, batchSize);
        HashSet<(long Point, long Sample)> covered = [];
        for (long number = 0; number < layout.Batches(spec); number++)
        {
            Assert.Equal(covered.Count, layout.SolvesBefore(spec, number));
            Batch batch = layout.BatchAt(spec, number);
            for (long index = 0; index < batch.PointCount * batch.Samples; index++)
            {
                long sample = layout.NextRun(batch.Stripe, index % batch.Samples).First;
                Assert.True(sample < samples && covered.Add((batch.FirstPoint + (index / batch.Samples), sample)));
            }
        }

        Assert.Equal(points * samples, covered.Count);
    }

    [Theory]
    [InlineData(1_000_000_000, 1000)]
    [InlineData(1, 1_000_000_000_000)]
    public void The_largest_sweeps_are_laid_out_without_overflow(long points, long samples)
    {
        SweepSpec spec = Spec(Range(Parameter.ServerDistance, points)) with { Fading = new(FadingModel.Rayleigh, samples, 1) };
        BatchLayout layout = BatchLayout.For(spec);
        Batch last = layout.BatchAt(spec, layout.Batches(spec) - 1);

        Assert.Equal(1_000_000_000_000, layout.SolvesBefore(spec, layout.Batches(spec) - 1) + (last.PointCount * last.Samples));
    }

    [Fact]
    public void Stepping_through_points_gives_the_same_cells_as_jumping_to_them()
    {
        SweepSpec spec = Spec(
            Range(Parameter.PathLossExponent, 3), Range(Parameter.UserDistance, 4), new ListAxis(Parameter.Weight1, [0.2, 0.9]));
        SweepCursor stepping = new(spec);
        for (int point = 0; point < spec.Points; point++)
        {
            SweepCursor jumping = new(spec);
            jumping.MoveTo(point);
            stepping.MoveTo(point);

            Assert.Equal(jumping.Parameters.ToCell(), stepping.Cell);
            Assert.Equal(point % 2 == 0 ? 1 - 0.2 : 1 - 0.9, stepping.Cell.Weight2);
        }
    }

    [Fact]
    public void A_batch_holds_the_cells_of_its_points_whatever_the_innermost_axis()
    {
        foreach (Parameter inner in Parameter.OfFrame.Where(parameter => parameter.IsLink).Append(Parameter.TransmitPower))
        {
            SweepSpec spec = Spec(Range(Parameter.PathLossExponent, 4), new ListAxis(inner, [0.3, 0, 1e-4, 0.9, 1])) with
            {
                Parameters = new ParameterSet().With(Parameter.DataCarrier, 2.4e9),
                Harvester = new LogisticHarvester(0.024, 150, 0.014),
            };
            (SweepCursor filling, SweepCursor stepping, CellBatch cells) = (new(spec), new(spec), new(7));
            foreach (int first in new[] { 4, 11, 0 })
            {
                filling.Fill(cells, first, cells.Capacity);
                for (int row = 0; row < cells.Capacity; row++)
                {
                    stepping.MoveTo(first + row);
                    Assert.Equal(stepping.Parameters.ToCell(spec.Harvester), cells[row]);
                }
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    [InlineData(1000)]
    public void A_Latin_hypercube_samples_each_stratum_once_in_unrelated_orders(int count)
    {
        LatinHypercubeAxis axis =
            new([new(Parameter.UserDistance, 0, count, false), new(Parameter.ServerDistance, 0, count, false)], count, Seed: 3);
        int[][] strata = [.. Enumerable.Range(0, 2).Select(column =>
            Enumerable.Range(0, count).Select(step => (int)axis.Value(step, column)).ToArray())];

        Assert.All(strata, column => Assert.Equal(Enumerable.Range(0, count), column.Order()));
        Assert.InRange(strata[0].Zip(strata[1]).Count(pair => pair.First == pair.Second), 0, 6);
    }

    private static RangeAxis Range(Parameter parameter, long count) => new(new(parameter, 2, 4, Logarithmic: false), count);

    private static SweepSpec Spec(params Axis[] axes) => new("test", new(), axes);
}
