using System.Globalization;
using Parquet;
using Parquet.Serialization;
using WpMec.Direct;
using WpMec.Support;

namespace WpMec.Unit.Results;

public sealed class ExportTests : IDisposable
{
    /// <summary>40,000 rows: three row groups.</summary>
    private const string Grid =
        "sweep: {d_12: {from: 2, to: 8, count: 100}, d_20: {from: 5, to: 20, count: 200}}\nschemes: [joint, none]";

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Fact]
    public async Task Rows_follow_the_axes_with_the_last_fastest_and_hold_each_cells_solution()
    {
        CsvTable result = new(await InProcessSweep.CsvOfAsync(
            "sweep: {path_loss_exponent: [2.5, 2.8], d_20: {from: 0.5, to: 0.7, step: 0.1}}\nschemes: [relay, joint]",
            batchSize: 4));

        Assert.Equal(["path_loss_exponent", "d_20", "scheme", "method", .. SolutionColumns.Names, "uncertified"], result.Header);
        Assert.Equal(["0.5", "0.5", "0.6", "0.6", "0.7", "0.7"], result.Texts("d_20")[6..]);
        Assert.All(Enumerable.Range(0, 12), row =>
        {
            ParameterSet point = new ParameterSet()
                .With(Parameter.PathLossExponent, row < 6 ? 2.5 : 2.8)
                .With(Parameter.ServerDistance, result.Numbers("d_20")[row]);
            Solution expected = DirectSolver.Solve(point.ToCell(), row % 2 == 0 ? Scheme.Relay : Scheme.Joint);
            Assert.Equal(
                (expected.Wscr, expected.EnergyPrice2), (result.Numbers("wscr")[row], result.Numbers("energy_price_2")[row]));
        });
    }

    [Theory]
    [InlineData(Grid)]
    [InlineData("sweep: {p0: [0, 3, 0, 0, 1]}\nschemes: [joint, none]\nfading: {model: rayleigh, samples: 50}")]
    [InlineData("sweep: {cases: [{room: büro, d_20: 5}, {room: hall, d_20: 9}]}")]
    public async Task Another_library_reads_the_same_table_from_the_Parquet_file(string yaml)
    {
        CsvTable csv = new(await new InProcessSweep(yaml, directory, batchSize: 3000).ExportAsync());

        await AssertParquetHoldsAsync(csv);
    }

    [Fact]
    public async Task A_sweep_that_stops_leaves_readable_files_and_carries_on_from_them()
    {
        InProcessSweep stopped = new(Grid, directory, batchSize: 3000) { StopAt = 7 };
        CsvTable part = new(await stopped.ExportAsync());
        Assert.Equal(21_000, part.Count);
        await AssertParquetHoldsAsync(part);

        InProcessSweep resumed = new(Grid, directory);
        string whole = await resumed.ExportAsync();

        Assert.Equal(await InProcessSweep.CsvOfAsync(Grid), whole);
        Assert.Equal(19_000, resumed.Solves);
        await AssertParquetHoldsAsync(new(whole));
    }

    [Theory]
    [InlineData("results.csv")]
    [InlineData("results.parquet")]
    [InlineData("wpmec-state/results.journal")]
    public async Task A_damaged_file_is_written_again(string name)
    {
        InProcessSweep sweep = new(Grid, directory);
        await sweep.ExportAsync();
        byte[][] sound = [File.ReadAllBytes(directory["results.csv"]), File.ReadAllBytes(directory["results.parquet"])];
        byte[] damaged = File.ReadAllBytes(directory[name]);
        damaged[damaged.Length / 2] ^= 1;
        File.WriteAllBytes(directory[name], damaged);

        await sweep.ExportAsync();

        Assert.True(sound[0].SequenceEqual(File.ReadAllBytes(directory["results.csv"])));
        Assert.True(sound[1].SequenceEqual(File.ReadAllBytes(directory["results.parquet"])));
    }

    [Fact]
    public async Task Row_groups_grow_to_stay_few_and_a_stopped_sweep_ends_with_the_same_bytes()
    {
        using TempDirectory unbroken = new();
        string whole = await new InProcessSweep(Grid, unbroken, batchSize: 9000) { MostRowGroups = 2 }.ExportAsync();

        foreach (int stopAt in new[] { 1, 4 })
        {
            InProcessSweep stopped = new(Grid, directory, batchSize: 9000) { MostRowGroups = 2, StopAt = stopAt };
            await AssertStatisticsHoldAsync(new(await stopped.ExportAsync()));
        }

        Assert.Equal(whole, await new InProcessSweep(Grid, directory) { MostRowGroups = 2 }.ExportAsync());
        Assert.True(
            File.ReadAllBytes(unbroken["results.parquet"]).SequenceEqual(File.ReadAllBytes(directory["results.parquet"])));
        await AssertParquetHoldsAsync(new(whole));
        await using ParquetReader reader = await ParquetReader.CreateAsync(directory["results.parquet"]);
        Assert.Equal([27_000, 13_000], reader.Metadata!.RowGroups.Select(group => group.NumRows));
    }

    private async Task AssertStatisticsHoldAsync(CsvTable csv)
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(directory["results.parquet"]);
        int first = 0;
        foreach (var group in reader.Metadata!.RowGroups)
        {
            foreach (var chunk in group.Columns.Select(column => column.MetaData!))
            {
                string[] texts = csv.Texts(chunk.PathInSchema[0])[first..(first + (int)group.NumRows)];
                double[] values = chunk.Type == Parquet.Meta.Type.BYTE_ARRAY
                    ? []
                    : [.. texts.Where(text => text.Length > 0).Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
                Assert.Equal(texts.Count(text => text.Length == 0), chunk.Statistics!.NullCount);
                Assert.Equal(values.Cast<double?>().Min(), Number(chunk.Statistics.MinValue));
                Assert.Equal(values.Cast<double?>().Max(), Number(chunk.Statistics.MaxValue));

                double? Number(byte[]? bytes) => bytes is null ? null
                    : chunk.Type == Parquet.Meta.Type.INT64 ? BitConverter.ToInt64(bytes) : BitConverter.ToDouble(bytes);
            }

            first += (int)group.NumRows;
        }

        Assert.Equal(csv.Count, first);
    }

    private async Task AssertParquetHoldsAsync(CsvTable csv)
    {
        await using FileStream file = File.OpenRead(directory["results.parquet"]);
        var parquet = await ParquetSerializer.DeserializeUntypedAsync(file);

        Assert.Equal(csv.Header, parquet.Schema.Fields.Select(field => field.Name));
        Assert.All(csv.Header, column => Assert.Equal(
            csv.Texts(column),
            parquet.Data.Select(row => Convert.ToString(row.GetValueOrDefault(column), CultureInfo.InvariantCulture))));
        await AssertStatisticsHoldAsync(csv);
    }
}
