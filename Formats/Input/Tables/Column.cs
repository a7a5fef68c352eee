using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <summary>A column that a reader knows, under any of its names.</summary>
/// <param name="Measure">None for text.</param>
internal sealed record Field(string Name, Measure? Measure, params string[] OtherNames)
{
    public static Field? Find(IReadOnlyList<Field> fields, ReadOnlySpan<char> name)
    {
        string key = Spelling.Key(name);
        return fields.FirstOrDefault(field => field.Name == key || field.OtherNames.Contains(key));
    }
}

/// <summary>A column of a user's table, and what its title says.</summary>
/// <param name="Field">None if the title names nothing that the reader knows.</param>
internal sealed record Column(int Index, string Title, Field? Field = null, Unit? Unit = null)
{
    private static readonly string[] WordsForNoUnit = ["", "1", "linear", "ratio", "fraction", "si"];

    /// <summary>Why the title's unit cannot be used.</summary>
    public string? Problem { get; private init; }

    /// <summary>The user has asked for it to be left out.</summary>
    public bool IsSkipped { get; init; }

    /// <summary>
    /// Understands <c>d_20</c>, <c>d_20 (m)</c>, <c>N0 [dBm]</c>, <c>p0 / W</c>, <c>x in cm</c> and <c>level_dbm</c>.
    /// </summary>
    public static Column Parse(int index, string title, IReadOnlyList<Field> fields)
    {
        Column unknown = new(index, title);
        if (title.Length > InputLimits.NameCharacters)
        {
            return unknown;
        }

        if (Field.Find(fields, title) is { } plain)
        {
            return unknown with { Field = plain };
        }

        title = Narrow(title);
        int bracket = title.AsSpan().IndexOfAny('(', '[');
        if (bracket > 0 && title[^1] is ')' or ']' && Field.Find(fields, title.AsSpan(0, bracket).TrimEnd('_')) is { } bracketed)
        {
            return unknown.WithUnit(bracketed, title[(bracket + 1)..^1].Trim());
        }

        return unknown.WithUnitSuffix(title, fields) ?? unknown;
    }

    /// <summary>With ASCII in place of full-width letters and brackets, and of the same length.</summary>
    public static string Narrow(string title) => System.Text.Ascii.IsValid(title) ? title : string.Concat(
        title.Select(
            letter => letter switch { '【' or '〔' => '[', '】' or '〕' => ']', '\u3000' => ' ', _ => Spelling.Narrow(letter) }));

    public Column WithUnit(Field field, string symbol)
    {
        if (field.Measure is null || WordsForNoUnit.Contains(Spelling.Key(symbol)))
        {
            return this with { Field = field };
        }

        Unit? unit = Units.Find(field.Measure.Allowed, symbol);
        return this with { Field = field, Unit = unit, Problem = field.Measure.UnitProblem(symbol, unit) };
    }

    /// <summary>This column's cell, which a short row lacks.</summary>
    public string In(string[] row) => Index < row.Length ? row[Index] : "";

    /// <summary>The title without a unit in brackets.</summary>
    public string Stem() => Narrow(Title).AsSpan().IndexOfAny('(', '[') is > 0 and int bracket ? Title[..bracket].Trim() : Title;

    /// <summary>The title, or a made-up one if it is empty.</summary>
    public string Label() => Title.Length > 0 ? Title : FormattableString.Invariant($"column_{Index + 1}");

    /// <summary>The label, with the one of <paramref name="names"/> that it may be a slip for.</summary>
    public string Describe(IEnumerable<string> names)
    {
        // The second kind is a known name before a unit that does not fit it, as in n0_db.
        string? meant = Spelling.Nearest(Stem(), names)
            ?? names.FirstOrDefault(name => Spelling.Key(Title).StartsWith(name + "_", StringComparison.Ordinal));
        return Wording.Shorten(Label()) + (Field is null && meant is not null ? $" (did you mean {meant}?)" : "");
    }

    /// <summary>Without brackets, only a unit that fits makes a known column: <c>d_20_old</c> is some other column.</summary>
    private Column? WithUnitSuffix(string title, IReadOnlyList<Field> fields)
    {
        for (int split = title.Length - 2; split > 0; split--)
        {
            if (title[split] is '_' or ' ' or '/' or ','
                && Field.Find(fields, title.AsSpan(0, split)) is { Measure: { } measure } field)
            {
                string symbol = title[split..].TrimStart('_', ' ', '/', ',');
                symbol = Spelling.Key(symbol).StartsWith("in_", StringComparison.Ordinal) ? symbol[3..] : symbol;
                if (Units.Find(measure.Allowed, symbol) is { IsPrefix: false })
                {
                    return WithUnit(field, symbol);
                }
            }
        }

        return null;
    }
}
