using System.Diagnostics.CodeAnalysis;
using WpMec.Statistics;

namespace WpMec.Stores;

/// <summary>What is summed over a chain's frames. The order is that of stored tallies.</summary>
internal enum Ledger
{
    Stored1,
    Stored2,
    WithoutStore,

    /// <summary>The bound at the prices α* and β*.</summary>
    FixedPriceBound,

    /// <summary>The bound at the prices that the policy used, which is the tighter one for a small store.</summary>
    PolicyPriceBound,

    /// <summary>Both users' harvest, and their initial charge.</summary>
    Supplied,
    Overflowed,
    Leaked,
}

/// <summary>All that a chain carries from one frame to the next: its policy, its two stores and its sums.</summary>
[Experimental("WPMEC")]
public sealed class StoreTally : IMergeable
{
    internal const int Ledgers = (int)Ledger.Leaked + 1;

    private readonly ExactSum[] sums = [.. Enumerable.Range(0, Ledgers).Select(_ => new ExactSum())];

    public bool IsTuned => Policy is not null;

    public long Frames { get; internal set; }

    /// <summary>In U1's store after the last frame, in J.</summary>
    public double Stored1 { get; internal set; }

    public double Stored2 { get; internal set; }

    /// <summary>Over the frames' starts, in J.</summary>
    public double MeanStored1 => Mean(Ledger.Stored1);

    public double MeanStored2 => Mean(Ledger.Stored2);

    /// <summary>No policy, even one that knows every frame beforehand, has a higher mean WSCR on these frames.</summary>
    public double Bound => Math.Min(Mean(Ledger.FixedPriceBound), Mean(Ledger.PolicyPriceBound));

    /// <summary>The mean optimum of the same frames.</summary>
    public double WithoutStore => Mean(Ledger.WithoutStore);

    /// <summary>Of both users' harvest and initial charge.</summary>
    public double OverflowShare => ShareOf(Ledger.Overflowed);

    public double LeakageShare => ShareOf(Ledger.Leaked);

    internal StorePolicy? Policy { get; set; }

    /// <summary>The last frame's α and β, in bit/J.</summary>
    internal (double First, double Second) LastPrices { get; set; }

    /// <summary>The same policy, before its first frame.</summary>
    public StoreTally Rewound() => new() { Policy = Policy };

    public void Write(BinaryWriter writer)
    {
        writer.Write(IsTuned);
        Policy?.Write(writer);
        writer.Write7BitEncodedInt64(Frames);
        Array.ForEach([Stored1, Stored2, LastPrices.First, LastPrices.Second], writer.Write);
        Array.ForEach(sums, sum => sum.Write(writer));
    }

    /// <summary>Only into a new tally, since one chain's frames cannot be joined to another's.</summary>
    public void Merge(BinaryReader reader)
    {
        if (Frames > 0)
        {
            throw new InvalidOperationException("The tallies of two chains cannot be merged.");
        }

        Policy = reader.ReadBoolean() ? StorePolicy.Read(reader) : null;
        (Frames, Stored1, Stored2) = (reader.Read7BitEncodedInt64(), reader.ReadDouble(), reader.ReadDouble());
        LastPrices = (reader.ReadDouble(), reader.ReadDouble());
        Array.ForEach(sums, sum => sum.Merge(reader));
    }

    internal void Add(Ledger ledger, ReadOnlySpan<double> entries) => sums[(int)ledger].Add(entries);

    private double Mean(Ledger ledger) => sums[(int)ledger].Value / Frames;

    private double ShareOf(Ledger loss) => Mean(Ledger.Supplied) > 0 ? Mean(loss) / Mean(Ledger.Supplied) : 0;
}
