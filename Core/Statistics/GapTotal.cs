using System.Diagnostics.CodeAnalysis;

namespace WpMec.Statistics;

/// <summary>A running <see cref="GapTally"/>.</summary>
[Experimental("WPMEC")]
public sealed class GapTotal : IMergeable
{
    public GapTally Value { get; set; }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Value.MaxGap);
        writer.Write7BitEncodedInt64(Value.Uncertified);
    }

    public void Merge(BinaryReader reader) => Value += new GapTally(reader.ReadDouble(), reader.Read7BitEncodedInt64());
}
