using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using static WpMec.Unit.Input.Arrays.ArrayFiles;

namespace WpMec.Unit.Input.Arrays;

public class DamagedArrayTests
{
    private const int MatHeaderBytes = 128;

    [Theory]
    [InlineData("matrix.npy", null, "g1,g2")]
    [InlineData("records.npy", null, null)]
    [InlineData("vectors.npz", null, null)]
    [InlineData("kinds.npz", "channel", "h1")]
    [InlineData("kinds.mat", "s", null)]
    [InlineData("kinds.mat", "channel", "h1")]
    [InlineData("vectors.mat", null, null)]
    public Task Any_bytes_give_a_table_or_an_input_error(string file, string? variable, string? columns) =>
        Mutations.AssertSurvivesAsync(Bytes(file), bytes => Read(bytes, variable, columns));

    [Fact]
    public Task So_do_any_bytes_inside_a_zip() => Mutations.AssertSurvivesAsync(Bytes("records.npy"), bytes => Read(Zip(bytes)));

    [Theory]
    [InlineData(0, "g1,g2")]
    [InlineData(1, null)]
    public Task So_do_any_bytes_inside_a_compressed_variable(int index, string? columns) =>
        Mutations.AssertSurvivesAsync(MatVariable(index), bytes => Read(CompressedMat(bytes), null, columns));

    [Theory]
    [InlineData("(3000000000, 2)", "needs 48,000,000,000 bytes, but there are 48")]
    [InlineData("(9999999999999, 9999999999999)", "an impossible size")]
    [InlineData("(-3, -2)", "a negative size")]
    [InlineData("(2, 2)", "needs 32 bytes, but there are 48")]
    public void A_false_shape_is_refused(string shape, string expected)
    {
        string sound = "(3, 2), }".PadRight(40);
        byte[] bytes = Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(Bytes("matrix.npy"))
            .Replace(sound, $"{shape}, }}".PadRight(sound.Length), StringComparison.Ordinal));
        Assert.Contains(expected, Refusal(bytes, null, "g1,g2"), StringComparison.Ordinal);
        Assert.Contains(expected, Refusal(Zip(bytes), null, "g1,g2"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_variable_that_unpacks_past_its_end_is_refused() => Assert.Contains(
        "more than it claims", Refusal(CompressedMat([.. MatVariable(0), .. new byte[1 << 20]]), null, "g1,g2"),
        StringComparison.Ordinal);

    [Fact]
    public void A_variable_that_claims_more_than_could_be_packed_is_refused()
    {
        byte[] variable = MatVariable(0);
        BinaryPrimitives.WriteInt32LittleEndian(variable.AsSpan(4), 1_600_000_000);
        BinaryPrimitives.WriteInt32LittleEndian(variable.AsSpan(32), 100_000_000);
        Assert.Contains("can unpack to", Refusal(CompressedMat(variable), null, "g1,g2"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_changed_value_in_an_archive_is_noticed()
    {
        byte[] bytes = Bytes("vectors.npz");
        bytes[bytes.AsSpan().IndexOf(BitConverter.GetBytes(1.0 / 3))] ^= 1;
        Assert.Contains("variable g1: the file is damaged", Refusal(bytes), StringComparison.Ordinal);
    }

    private static byte[] MatVariable(int index)
    {
        byte[] rest = Bytes("kinds.mat")[MatHeaderBytes..];
        int Length() => 8 + BinaryPrimitives.ReadInt32LittleEndian(rest.AsSpan(4));
        for (; index > 0; index--)
        {
            rest = rest[Length()..];
        }

        return rest[..Length()];
    }

    private static byte[] CompressedMat(byte[] variable)
    {
        using MemoryStream packed = new();
        using (ZLibStream stream = new(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            stream.Write(variable);
        }

        byte[] header = Bytes("kinds.mat")[..MatHeaderBytes];
        return [.. header, 15, 0, 0, 0, .. BitConverter.GetBytes((int)packed.Length), .. packed.ToArray()];
    }

    private static byte[] Zip(byte[] array)
    {
        using MemoryStream packed = new();
        using (ZipArchive archive = new(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            using Stream entry = archive.CreateEntry("a.npy").Open();
            entry.Write(array);
        }

        return packed.ToArray();
    }
}
