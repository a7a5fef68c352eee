namespace WpMec.Formats.Input.Tables;

/// <summary>A workbook's number formats, such as <c>0.0%;[Red]-0.0%</c>.</summary>
internal static class NumberFormat
{
    /// <summary>
    /// Whether the value is shown times 100. A % that is quoted, escaped, in brackets, or there for its width is only a label.
    /// </summary>
    public static bool ShowsPercent(string? format, double value)
    {
        if (format is null || !format.Contains('%'))
        {
            return false;
        }

        List<bool> sections = [false];
        for (int index = 0; index < format.Length; index++)
        {
            switch (format[index])
            {
                case '\\' or '_' or '*':
                    index++;
                    break;
                case '"' or '[':
                    int close = format.IndexOf(format[index] == '[' ? ']' : '"', index + 1);
                    index = close < 0 ? format.Length : close;
                    break;
                case ';':
                    sections.Add(false);
                    break;
                case '%':
                    sections[^1] = true;
                    break;
            }
        }

        return sections[value < 0 && sections.Count > 1 ? 1 : 0];
    }
}
