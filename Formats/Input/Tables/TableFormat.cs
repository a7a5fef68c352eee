namespace WpMec.Formats.Input.Tables;

/// <summary>A kind of file that can hold a table.</summary>
/// <param name="Open">Takes the file, the request and where notes go.</param>
/// <param name="HasVariables">It can hold several tables, and <paramref name="Open"/> heeds the request's choice.</param>
internal sealed record TableFormat(
    Func<InputFile, bool> Recognises, Func<InputFile, TableRequest, Action<string>, TableLayouts> Open, bool HasVariables =
        false);

/// <summary>
/// The ways in which a file's rows might be read, each from the start. The one with the likeliest header is used.
/// </summary>
/// <param name="Owner">Disposed of with the file.</param>
/// <param name="AreSheets">They are separate tables, not readings of the same one.</param>
internal sealed record TableLayouts(IReadOnlyList<Func<RowSource>> Each, IDisposable? Owner = null, bool AreSheets = false)
{
    /// <summary>For a format that knows where its table is, so that no header need be looked for.</summary>
    public Func<IReadOnlyList<Field>, (Func<RowSource>, Header)>? Find { get; init; }
}
