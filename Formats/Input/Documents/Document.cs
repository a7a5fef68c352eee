using System.Text;
using System.Text.Json;

namespace WpMec.Formats.Input.Documents;

/// <summary>The one reader of specifications' text, YAML or JSON.</summary>
internal static class Document
{
    public static string ReadText(string path, Action<string> note, UploadedFiles? uploads = null)
    {
        using InputFile file = InputFile.Open(path, InputLimits.SpecificationBytes, uploads);
        if (file.IsWorkbook)
        {
            throw new Place(file.Name).Error("this is a workbook or an archive, but a specification is YAML or JSON.");
        }

        using TextReader text = file.OpenText(note);
        return text.ReadToEnd();
    }

    public static Node Parse(string text, string source)
    {
        if (Encoding.UTF8.GetByteCount(text) > InputLimits.SpecificationBytes)
        {
            throw new Place(source).Error(
                $"the specification is larger than the limit of {InputLimits.InMegabytes(InputLimits.SpecificationBytes)}.");
        }

        text = text.TrimStart('\uFEFF').TrimEnd('\u001A');
        if (text.AsSpan().TrimStart() is not ['{' or '/', ..])
        {
            return YamlTree.Parse(text, source);
        }

        try
        {
            return JsonTree.Parse(text, source);
        }
        catch (JsonException error)
        {
            // YAML may start with a brace too, but only JSON goes on with a name in double quotes.
            bool meantAsJson = text.AsSpan().TrimStart().TrimStart('{').TrimStart() is ['"' or '/', ..];
            return meantAsJson ? throw JsonTree.Explain(error, text, source) : YamlTree.Parse(text, source);
        }
    }
}
