using WpMec.Formats.Input;
using WpMec.Formats.Input.Tables;
using WpMec.Support;

namespace WpMec.Unit.Input.Arrays;

/// <summary>
/// The fixtures in Files were written by NumPy's save, savez, savez_compressed and write_array, and by SciPy's savemat.
/// </summary>
internal static class ArrayFiles
{
    public static byte[] Bytes(string name) => File.ReadAllBytes(Repository.File("tests/Unit/Input/Arrays/Files/" + name));

    public static SavedTable Read(string name, string? variable = null, string? columns = null) =>
        Read(Bytes(name), variable, columns);

    public static SavedTable Read(byte[] bytes, string? variable = null, string? columns = null)
    {
        using TempDirectory directory = new();
        File.WriteAllBytes(directory["arrays"], bytes);
        return SavedTable.Read(
            new TableRequest(directory["arrays"], columns is null ? null : ColumnName.ParseList(columns), variable)
            {
                FromFlags = true,
            });
    }

    public static string Refusal(byte[] bytes, string? variable = null, string? columns = null) =>
        Assert.Throws<InputException>(() => Read(bytes, variable, columns)).Message;
}
