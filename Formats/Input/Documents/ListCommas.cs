using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace WpMec.Formats.Input.Documents;

/// <summary>
/// YAML reads <c>[2,5, 3,5]</c> as four values and <c>[1,000]</c> as two. The spacing shows that this was not meant.
/// </summary>
internal sealed class ListCommas
{
    private Scalar? previous;
    private string? joined;
    private bool contradicted;

    public string? Doubt => joined is not null && contradicted
        ? $"{Wording.Quote(joined)} is ambiguous: in a list, a comma parts two values. "
            + "Write one number as 2.5 or 1000, and put a space after the comma between two."
        : null;

    /// <param name="item">The list's next item; null if it is not a single value.</param>
    public void See(Scalar? item)
    {
        if (previous is { Style: ScalarStyle.Plain } && item is { Style: ScalarStyle.Plain })
        {
            bool tight = item.Start.Index == previous.End.Index + 1;
            if (tight && IsWhole(previous.Value) && item.Value is [>= '0' and <= '9', ..])
            {
                joined ??= $"{previous.Value},{item.Value}";
                contradicted |= item.Value is ['0', >= '0' and <= '9', ..];
            }

            contradicted |= !tight && item.Start.Line == previous.End.Line;
        }

        previous = item;
    }

    private static bool IsWhole(string text) => text.Length > 0 && text.TrimStart('-').All(char.IsAsciiDigit);
}
