using System.Reflection;
using System.Text;
using WpMec.Formats.Input;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Plans;
using WpMec.Planning.Cells;
using WpMec.Planning.Pairing;
using WpMec.Planning.Placement;
using WpMec.Support;

namespace WpMec.Unit.Planning;

public sealed class PlanStoreTests : IDisposable
{
    private readonly TempDirectory directory = new();

    private int lastValue;

    private PlanStore Store => new(directory.Root, "plan");

    public void Dispose() => directory.Dispose();

    [Fact]
    public void Every_field_of_every_record_has_a_column()
    {
        CellResult[] cells = [(CellResult)Filled(typeof(CellResult)), (CellResult)Filled(typeof(CellResult))];
        PairGain[] gains = [(PairGain)Filled(typeof(PairGain))];

        Store.WriteShard(0, cells);
        Store.WriteGains(0, gains);
        Store.WriteGains(1, []);

        Assert.Equal(cells, Store.ReadShard(0));
        Assert.Equal(gains, Store.ReadGains(0));
        Assert.Empty(Store.ReadGains(1)!);
    }

    [Fact]
    public void A_placement_says_whether_its_pairing_had_guards()
    {
        const string Layout = """{"Nodes":[{"X":1,"Y":2,"Z":3}],"Total":9,"Worst":4,"Score":4,"Short":0}""";
        new ResultFolder(directory.Root, "plan")
            .Write("placement", Encoding.UTF8.GetBytes($$"""{"Chosen":{{Layout}},"Grid":{{Layout}},"KMeans":{{Layout}}}"""));
        PlacementResult earlier = Store.RecallPlacement(() => throw new InvalidOperationException("It was stored."));
        PlanStore fresh = new(directory.Root, "fresh");
        fresh.RecallPlacement(() => earlier with { Chosen = earlier.Chosen with { Idle = 2, GeometricMean = 6 } });

        Assert.Equal((true, false), (Store.HasUnguardedPlacement(), fresh.HasUnguardedPlacement()));
        Assert.Equal((4, null), (earlier.Chosen.Score, earlier.Chosen.GeometricMean));
        Assert.True(fresh.RecallPlacement(() => earlier).Chosen is { Idle: 2, GeometricMean: 6 });
    }

    [Fact]
    public void Columns_are_found_by_name_and_a_missing_one_is_not_a_number()
    {
        double[][] values = [[7], [8], [9]];
        StoredTable.Write(new(directory.Root, "plan"), "shards/0", 1, ["nominal.x2", "dropped", "wscr"], at => values[at]);

        CellResult cell = Assert.Single(Store.ReadShard(0)!);

        Assert.Equal((7, 9, double.NaN), (cell.Allocation.Rate2, cell.Statistics.Wscr, cell.Allocation.Rate1));
    }

    [Fact]
    public void Gains_of_version_1_are_read()
    {
        WriteGains([3, 0, 0, 0, 1, 1, 0, 0, .. BitConverter.GetBytes(2.5)], version: 1);

        Assert.Equal([new PairGain(3, 257, 2.5)], Store.ReadGains(0)!);
    }

    [Fact]
    public void A_file_of_a_later_release_is_refused()
    {
        WriteGains([1, 2, 3], StoredFile.FormatVersion + 1);

        Assert.Contains("newer wpmec", Assert.Throws<InputException>(() => Store.ReadGains(0)).Message);
    }

    private void WriteGains(byte[] content, int version)
    {
        Directory.CreateDirectory(directory["plan/gains"]);
        File.WriteAllBytes(directory["plan/gains/0"], [.. StoredFile.Header("plan", "gains/0", content, version), .. content]);
    }

    /// <summary>A record with another number in each field, however deep.</summary>
    private object Filled(Type type)
    {
        if (type.IsPrimitive)
        {
            return Convert.ChangeType(++lastValue, type, provider: null);
        }

        object record = Activator.CreateInstance(type)!;
        foreach (FieldInfo field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
        {
            field.SetValue(record, Filled(field.FieldType));
        }

        return record;
    }
}
