namespace WpMec.Formats.Input.Values;

/// <summary>
/// Decides what a lone point or comma in a number means. Before exactly three digits it could also group thousands,
/// and then only the source's other numbers can settle it.
/// </summary>
internal sealed class DecimalMarks
{
    private readonly bool allowsComma;
    private readonly bool expectsComma;
    private bool sawPoint;
    private bool sawComma;

    private DecimalMarks(bool allowsComma, bool expectsComma) =>
        (this.allowsComma, this.expectsComma) = (allowsComma, expectsComma);

    /// <summary>Whether 1.000 might be a thousand.</summary>
    public bool DoubtsPoint => sawComma || (expectsComma && !sawPoint);

    /// <summary>For specifications and flags, where 5,10 is as likely to be meant as a list.</summary>
    public static DecimalMarks PointOnly() => new(allowsComma: false, expectsComma: false);

    /// <param name="expectsComma">The table is laid out as it is where commas are decimal.</param>
    public static DecimalMarks OfTable(bool expectsComma) => new(allowsComma: true, expectsComma);

    public void SawPoint() => sawPoint = true;

    /// <summary>Whether <paramref name="mark"/> can safely be read as the decimal mark.</summary>
    public bool Accept(char mark, bool couldGroup)
    {
        if (mark == ',' && !allowsComma)
        {
            return false;
        }

        if (couldGroup)
        {
            return mark == '.' ? !DoubtsPoint : sawComma && !sawPoint;
        }

        sawPoint |= mark == '.';
        sawComma |= mark == ',';
        return true;
    }
}
