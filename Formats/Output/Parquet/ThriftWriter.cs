using System.Text;

namespace WpMec.Formats.Output.Parquet;

/// <summary>The part of Thrift's compact protocol that Parquet's metadata needs. Fields are written in rising order.</summary>
internal sealed class ThriftWriter(Stream stream)
{
    private const byte Int32Type = 5;
    private const byte Int64Type = 6;
    private const byte TextType = 8;
    private const byte ListType = 9;
    private const byte StructType = 12;

    private int lastField;

    public void Int32(int field, int value)
    {
        Field(field, Int32Type);
        Signed(value);
    }

    public void Int64(int field, long value)
    {
        Field(field, Int64Type);
        Signed(value);
    }

    public void Text(int field, string value)
    {
        Field(field, TextType);
        Text(value);
    }

    public void Binary(int field, ReadOnlySpan<byte> value)
    {
        Field(field, TextType);
        stream.WriteVarint((ulong)value.Length);
        stream.Write(value);
    }

    public void Int32List(int field, int[] values)
    {
        List(field, Int32Type, values.Length);
        Array.ForEach(values, value => Signed(value));
    }

    public void TextList(int field, string[] values)
    {
        List(field, TextType, values.Length);
        Array.ForEach(values, Text);
    }

    /// <summary>Starts a list; <paramref name="count"/> calls of <see cref="Struct(Action)"/> follow.</summary>
    public void StructList(int field, int count) => List(field, StructType, count);

    public void Struct(int field, Action writeFields)
    {
        Field(field, StructType);
        Struct(writeFields);
    }

    public void Struct(Action writeFields)
    {
        int outer = lastField;
        lastField = 0;
        writeFields();
        stream.WriteByte(0);
        lastField = outer;
    }

    private void Field(int field, byte type)
    {
        stream.WriteByte((byte)(((field - lastField) << 4) | type));
        lastField = field;
    }

    private void List(int field, byte type, int count)
    {
        Field(field, ListType);
        stream.WriteByte((byte)((Math.Min(count, 15) << 4) | type));
        if (count >= 15)
        {
            stream.WriteVarint((ulong)count);
        }
    }

    private void Text(string value)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(value);
        stream.WriteVarint((ulong)bytes.Length);
        stream.Write(bytes);
    }

    private void Signed(long value) => stream.WriteVarint((ulong)((value << 1) ^ (value >> 63)));
}

internal static class Varints
{
    public static void WriteVarint(this Stream stream, ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            stream.WriteByte((byte)(value | 0x80));
        }

        stream.WriteByte((byte)value);
    }
}
