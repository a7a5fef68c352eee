namespace WpMec.Statistics;

/// <summary>The greatest of some values that are not negative.</summary>
internal sealed class Maximum : IMergeable
{
    public double Value { get; private set; }

    public void Add(double value) => Value = Math.Max(Value, value);

    public void Write(BinaryWriter writer) => writer.Write(Value);

    public void Merge(BinaryReader reader) => Add(reader.ReadDouble());
}
