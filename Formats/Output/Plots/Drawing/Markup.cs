using System.Net;

namespace WpMec.Formats.Output.Plots.Drawing;

/// <summary>Keeps users' text as text in HTML and SVG.</summary>
internal static class Markup
{
    /// <summary>Safe in an element and in a quoted attribute. Characters that XML forbids become spaces.</summary>
    public static string Escape(string text)
    {
        char[] letters = text.ToCharArray();
        for (int index = 0; index < letters.Length; index++)
        {
            if ((char.IsControl(letters[index]) && letters[index] != '\n') || letters[index] >= '\uFFFE')
            {
                letters[index] = ' ';
            }
        }

        return WebUtility.HtmlEncode(new string(letters));
    }
}
