using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Font;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Reports;

/// <summary>A report: one HTML file that needs no other. Every string given to it is shown as text, except in Widget.</summary>
internal sealed class HtmlPage
{
    public const int MostTips = 1200;

    private const int LongestTitle = 200, LongestCell = 300, LongestCode = 20_000;

    private const string Head = """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width,initial-scale=1">

        """;

    private const string Styles = $$"""
        body{margin:0 auto;padding:28px 24px 60px;max-width:1020px;background:#fff;color:#1f2328;
          font:15px/1.5 {{PlotFont.Families}}}
        h1{margin:0;font-size:28px;font-weight:400}
        h2{margin:36px 0 12px;padding-bottom:4px;border-bottom:1px solid #d8dce0;font-size:20px;font-weight:400}
        h1,p,dd{overflow-wrap:anywhere}
        p{margin:8px 0;max-width:820px}
        .note{padding:8px 14px;border-left:3px solid #e69f00;background:#fdf6e7}
        dl{display:flex;flex-wrap:wrap;gap:8px;margin:16px 0}
        dl div{padding:7px 14px;border-radius:6px;background:#f4f6f8}
        dt,figcaption{color:#57606a;font-size:13px}
        dd{margin:0;font-size:16px}
        figure{margin:12px 0 20px;break-inside:avoid}
        svg{display:block;max-width:100%;height:auto}
        .tips rect:hover{stroke:#1f2328}
        figure pre{margin:6px 0 0;padding:6px 12px;user-select:all}
        .table{margin:12px 0;overflow-x:auto}
        table{border-collapse:collapse;font-size:14px}
        th,td{padding:4px 9px;text-align:right}
        th{border-bottom:1px solid #1f2328;font-weight:400;vertical-align:bottom}
        td{border-bottom:1px solid #e4e6e9;white-space:nowrap}
        td button{padding:0;border:0;background:none;color:#0969da;font:inherit;text-decoration:underline;cursor:pointer}
        details{margin:28px 0 12px}
        summary{cursor:pointer}
        .text{text-align:left}
        pre{padding:12px 16px;border-radius:6px;background:#f4f6f8;white-space:pre-wrap;overflow-wrap:anywhere;
          font:13px/1.45 ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',{{PlotFont.Families}}}
        .choices{display:flex;flex-wrap:wrap;gap:6px;margin-top:16px}
        .choices>input{position:absolute;opacity:0}
        .choices>label{padding:3px 12px;border:1px solid #c4cad0;border-radius:14px;font-size:13px;cursor:pointer}
        .choices>section{display:none;order:1;width:100%}
        .choices>:checked+label{border-color:#0072b2;background:#0072b2;color:#fff}
        .choices>:focus-visible+label{outline:2px solid #1f2328}
        .choices>:checked+label+section{display:block}
        """;

    private readonly StringBuilder html = new();
    private string scriptPolicy = "";
    private (int Offset, object Value)? widgetData;
    private int selectorCount;

    public HtmlPage(string title)
    {
        title = Readable.Shorten(title, LongestTitle);
        Element("title", title);

        // Where no font at all is installed, Chromium shows an embedded one only if it is preloaded.
        html.Append("<link rel=\"preload\" as=\"font\" crossorigin href=\"").Append(PlotFont.DataUrl).Append("\">\n");
        html.Append("<style>").Append(PlotFont.Face).Append('\n');
        html.Append(Styles).Append("</style></head><body>\n");
        Element("h1", title);
    }

    public void Heading(string text) => Element("h2", text);

    public void Paragraph(string text) => Element("p", text);

    /// <summary>A paragraph that stands out, for a warning or a caveat.</summary>
    public void Note(string text) => Element("p", text, " class=\"note\"");

    /// <summary>Text with its line breaks, cut short if it is huge.</summary>
    public void Code(string text) => Element("pre", text.Length <= LongestCode ? text : text[..LongestCode] + "\n… (cut short)");

    /// <summary><see cref="Code"/> that shows only when its title is clicked.</summary>
    public void FoldedCode(string title, string text)
    {
        html.Append("<details>");
        Element("summary", title);
        Code(text);
        html.Append("</details>\n");
    }

    /// <summary>An element for the page's only script to fill, from the JSON in the element <c>ID-data</c>.</summary>
    /// <param name="script">The product's own code, like the ID and the style. The page allows it by its hash.</param>
    /// <param name="data">Serialised only as the page is written, since it may come to many megabytes.</param>
    public void Widget(string id, string style, string script, object data)
    {
        scriptPolicy = $"; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";
        html.Append("<style>" + style + "</style><div id=\"" + id + "\"><noscript>This needs JavaScript.</noscript></div>\n")
            .Append("<script type=\"application/json\" id=\"" + id + "-data\">");
        widgetData = (html.Length, data);
        html.Append("</script>\n<script type=\"module\">").Append(script).Append("</script>\n");
    }

    /// <summary>Headline figures, side by side.</summary>
    public void Facts(IEnumerable<(string Label, string Value)> facts)
    {
        html.Append("<dl>");
        foreach ((string label, string value) in facts)
        {
            html.Append("<div>");
            Element("dt", label);
            Element("dd", Readable.Shorten(value, LongestCell));
            html.Append("</div>");
        }

        html.Append("</dl>\n");
    }

    /// <param name="textColumns">How many of the first columns align left. The others hold numbers.</param>
    /// <param name="buttons">Whether each row starts with a button, whose value is the cell's whole text as JSON.</param>
    public void Table(
        IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows, int textColumns = 1, bool buttons = false)
    {
        html.Append("<div class=\"table\"><table>");
        Row("th", header, textColumns, button: false);
        foreach (IEnumerable<string> row in rows)
        {
            Row("td", row, textColumns, buttons);
        }

        html.Append("</table></div>\n");
    }

    /// <param name="command">One that draws it again.</param>
    /// <param name="mostTips">How many of its values show on hover.</param>
    public void Figure(Figure figure, string caption, string? command = null, int mostTips = MostTips)
    {
        html.Append("<figure>").Append(figure.ToInlineSvg(mostTips));
        Element("figcaption", caption);
        if (command is not null)
        {
            Code(command);
        }

        html.Append("</figure>\n");
    }

    /// <summary>A button for each label, which shows what <paramref name="addContent"/> adds for that index.</summary>
    public void Selector(IReadOnlyList<string> labels, Action<int> addContent)
    {
        string group = "choice" + Readable.Count(selectorCount++);
        html.Append("<div class=\"choices\">");
        for (int index = 0; index < labels.Count; index++)
        {
            string id = group + "-" + Readable.Count(index);
            html.Append("<input type=\"radio\" name=\"" + group + "\" id=\"" + id + (index == 0 ? "\" checked>" : "\">"));
            Element("label", labels[index], " for=\"" + id + "\"");
            html.Append("<section>");
            addContent(index);
            html.Append("</section>\n");
        }

        html.Append("</div>\n");
    }

    public void WriteTo(Stream stream)
    {
        int split = widgetData?.Offset ?? html.Length;
        stream.Write(Encoding.UTF8.GetBytes(Head
            + "<meta http-equiv=\"Content-Security-Policy\"\n  content=\"default-src 'none'; style-src 'unsafe-inline'; "
            + $"img-src data:; font-src data:{scriptPolicy}\">\n{html.ToString(0, split)}"));
        if (widgetData is { Value: var data })
        {
            // The default encoder escapes angle brackets, so no text in the data can end its element.
            JsonSerializer.Serialize(stream, data);
        }

        stream.Write(Encoding.UTF8.GetBytes(html.ToString(split, html.Length - split) + "</body></html>\n"));
    }

    public override string ToString()
    {
        using MemoryStream bytes = new();
        WriteTo(bytes);
        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private void Row(string tag, IEnumerable<string> cells, int textColumns, bool button)
    {
        html.Append("<tr>");
        if (button)
        {
            html.Append("<td class=\"text\">");
            string key = cells.First();
            Element("button", Readable.Shorten(key, LongestCell), $" value=\"{Markup.Escape(JsonSerializer.Serialize(key))}\"");
            html.Append("</td>");
            textColumns--;
        }

        foreach (string cell in cells.Skip(button ? 1 : 0))
        {
            Element(tag, Readable.Shorten(cell, LongestCell), textColumns-- > 0 ? " class=\"text\"" : "");
        }

        html.Append("</tr>\n");
    }

    private void Element(string tag, string text, string attributes = "") =>
        html.Append('<').Append(tag).Append(attributes).Append('>')
            .Append(Markup.Escape(text)).Append("</").Append(tag).Append('>');
}
