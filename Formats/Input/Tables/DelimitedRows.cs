using System.Text;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <summary>
/// The rows of a text table. A quote counts only at the start of a cell, so that a stray one (5" pipe) cannot
/// swallow the rows after it.
/// </summary>
/// <param name="separator">A space stands for any run of spaces and tabs, and a full-width mark for its ASCII form too.</param>
internal sealed class DelimitedRows(TextReader text, string source, char separator) : RowSource
{
    /// <summary>For a table of one column, whose cells may hold any of the separators.</summary>
    public const char NoSeparator = '\n';

    /// <summary>In the order of preference.</summary>
    public static readonly char[] Separators = [NoSeparator, '\t', ';', ',', '|', '，', '；', ' '];

    private readonly LineReader lines = new(text, source);
    private readonly List<string> cells = [];

    public override bool KeepsEmptyCells => separator != ' ';

    public override bool MaySplitNumbers => separator is ',' or '，';

    /// <summary>A layout for each separator.</summary>
    public static TableLayouts Open(InputFile file, Action<string> note)
    {
        using LineReader lines = new(file.OpenText(note), file.Name);
        lines.Next(out ReadOnlySpan<char> first);
        first = first.Trim("\"\uFEFF");
        bool hinted = first.Length > 4 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
        char[] separators = hinted ? [first[4], .. Separators] : Separators;
        return new([.. separators.Select(Layout)]);

        Func<RowSource> Layout(char each) => () => new DelimitedRows(file.OpenText(note), file.Name, each);
    }

    public override DecimalMarks CreateMarks() => DecimalMarks.OfTable(expectsComma: separator is ';' or '；');

    public override void Dispose()
    {
        lines.Dispose();
        base.Dispose();
    }

    protected override string[]? Read()
    {
        if (!lines.Next(out ReadOnlySpan<char> rest))
        {
            return null;
        }

        Place = new(source, lines.Number);
        StartsWithHash = Spelling.Trim(rest).StartsWith('#');
        StartsQuoted = Spelling.Trim(rest).StartsWith('"');
        cells.Clear();
        do
        {
            rest = rest.TrimStart(separator == '\t' ? " \uFEFF" : " \t\uFEFF");
            cells.Add(rest.StartsWith('"') ? TakeQuoted(ref rest) : TakePlain(ref rest));
        }
        while (TakeSeparator(ref rest));

        return [.. cells];
    }

    private bool TakeSeparator(ref ReadOnlySpan<char> rest)
    {
        if (rest.IsEmpty || (separator == ' ' && rest.IsWhiteSpace()))
        {
            return false;
        }

        rest = rest[1..];
        return true;
    }

    private string TakePlain(ref ReadOnlySpan<char> rest)
    {
        int length = separator == ' ' ? WordLength(rest) : rest.IndexOfAny(separator, Spelling.Narrow(separator));
        length = length < 0 ? rest.Length : length;
        string cell = Spelling.Trim(rest[..length]).ToString();
        rest = rest[length..];
        return cell;
    }

    /// <summary>A unit in brackets stays with the name before it.</summary>
    private static int WordLength(ReadOnlySpan<char> rest)
    {
        int length = rest.IndexOfAny(' ', '\t');
        if (length >= 0 && rest[length..].TrimStart() is ['(' or '[' or '（' or '［' or '【', ..]
            && rest[length..].IndexOfAny(")]）］】") is >= 0 and int close)
        {
            length += close;
            return rest[length..].IndexOfAny(' ', '\t') is >= 0 and int after ? length + after : -1;
        }

        return length;
    }

    private string TakeQuoted(ref ReadOnlySpan<char> rest)
    {
        StringBuilder cell = new();
        int firstLine = lines.Number;
        rest = rest[1..];
        while (true)
        {
            int quote = rest.IndexOf('"');
            cell.Append(quote < 0 ? rest : rest[..quote]);
            if (quote >= 0 && !rest[(quote + 1)..].StartsWith('"'))
            {
                rest = rest[(quote + 1)..];
                break;
            }

            cell.Append(quote < 0 ? '\n' : '"');
            if (quote >= 0)
            {
                rest = rest[(quote + 2)..];
            }
            else if (StartsWithHash)
            {
                rest = [];
                break;
            }
            else if (cell.Length > InputLimits.RowCharacters || !lines.Next(out rest))
            {
                throw Unclosed(firstLine);
            }
        }

        // Text after the closing quote of a cell of several lines shows that the quote opened some later cell.
        string trailing = TakePlain(ref rest);
        return trailing.Length > 0 && lines.Number > firstLine
            ? throw Unclosed(firstLine)
            : Spelling.Trim(cell.Append(trailing.Length > 0 ? " " : "").Append(trailing).ToString()).ToString();
    }

    private InputException Unclosed(int line) => new Place(source, line).Error("a quote (\") opens here and is never closed.");
}
