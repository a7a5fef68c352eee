using System.IO.Compression;

namespace WpMec.Formats.Input.Arrays;

/// <summary>The variables of a NumPy or MATLAB file, which is known by its content and not by its name.</summary>
internal sealed class ArrayFile : IDisposable
{
    private const int MostVariables = 10_000;
    private const string SaveAgain = "Load it and save it again with save('file.mat', '-v7'), or with scipy.io.savemat.";

    private readonly Unpacker unpacker;
    private ZipArchive? archive;

    public ArrayFile(InputFile file)
    {
        unpacker = new(Math.Min(file.MaxBytes, InputLimits.UnpackedBytes));
        Place place = new(file.Name);
        List<NamedArray> all = Guard(place, () => List(file).Take(MostVariables + 1).ToList());

        // MATLAB keeps the contents of its objects in a last array without a name.
        Variables = all.Count > MostVariables
            ? throw place.Error($"the file has more than the limit of {Wording.Count(MostVariables)} variables.")
            : all.Count == 1 ? all : all.FindAll(variable => variable.Name != "");
    }

    public List<NamedArray> Variables { get; }

    /// <summary>True also for the related formats that are not read, so that their users are told what to do.</summary>
    public static bool Recognises(InputFile file) => file.Head() is var head
        && (NpyReader.IsArray(head) || NpyReader.IsArchive(head) || MatReader.IsLevel5(head) || OtherFormat(head) is not null);

    /// <summary>Runs a step of decoding, and reports what is wrong with the bytes at <paramref name="place"/>.</summary>
    public static T Guard<T>(Place place, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or OverflowException or NotSupportedException)
        {
            throw place.Error(error switch
            {
                NotSupportedException => error.Message,
                EndOfStreamException => "the file is damaged: it ends too soon.",
                OverflowException => "the file is damaged: it claims an array of an impossible size.",
                InvalidDataException => $"the file is damaged: {error.Message.TrimEnd('.')}.",
                _ => "the file cannot be read: " + error.Message,
            });
        }
    }

    public void Dispose()
    {
        archive?.Dispose();
        unpacker.Dispose();
    }

    private static string? OtherFormat(ReadOnlySpan<byte> head) =>
        head.StartsWith("MATLAB 7.3 MAT-file"u8) ? "a MAT-file of version 7.3 (HDF5)"
        : head is [0x89, (byte)'H', (byte)'D', (byte)'F', ..] ? "an HDF5 file"
        : head.StartsWith("# Created by Octave"u8) && head.IndexOf("# name: "u8) > 0 ? "in Octave's text format"
        : head.StartsWith("Octave-1-"u8) ? "in Octave's binary format"
        : IsLevel4(head) ? "a MAT-file of level 4"
        : null;

    /// <summary>
    /// Level 4 has no signature. It starts with five integers: type, rows, columns, complex or not, name length.
    /// </summary>
    private static bool IsLevel4(ReadOnlySpan<byte> head) => head.Length > 20 && char.IsAsciiLetter((char)head[20])
        && ((head[..4] is [<= 52, 0, 0, 0] && head[12..20] is [0 or 1, 0, 0, 0, > 1, 0, 0, 0])
            || (head[..4] is [0, 0, 3 or 4, _] && head[12..20] is [0, 0, 0, 0 or 1, 0, 0, 0, > 1]));

    private IEnumerable<NamedArray> List(InputFile file)
    {
        byte[] head = file.Head();
        Stream stream = file.Rewind();
        return NpyReader.IsArray(head) ? [NpyReader.ReadArray(stream)]
            : NpyReader.IsArchive(head)
                ? NpyReader.ReadArchive(archive = new(stream, ZipArchiveMode.Read, leaveOpen: true), stream.Length, unpacker)
            : MatReader.IsLevel5(head) ? new MatReader(stream, unpacker).ReadVariables()
            : throw new NotSupportedException($"this is {OtherFormat(head)}, which is not read. {SaveAgain}");
    }
}
