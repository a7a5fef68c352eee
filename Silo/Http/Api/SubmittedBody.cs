using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using WpMec.Formats.Input;

namespace WpMec.Silo.Http.Api;

/// <summary>What a submission carries: a specification alone, or a form of it and its data files. All stays in memory.</summary>
/// <param name="FileName">That of the specification, if it came as a file.</param>
internal sealed record SubmittedBody(string Text, string? FileName = null, UploadedFiles? Files = null)
{
    public const string Form = "multipart/form-data", SpecificationPart = "specification";

    private const int MaxParts = 100;
    private const string Advice = $"as in: curl -F {SpecificationPart}=@site.yaml -F file=@devices.csv";

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    public static async Task<SubmittedBody> ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        if (request.GetTypedHeaders().ContentType is not { } type
            || !type.MediaType.Equals(Form, StringComparison.OrdinalIgnoreCase))
        {
            return new(await ReadTextAsync(request.Body, cancellation));
        }

        try
        {
            // ReadFormAsync would spool large parts to a temporary directory, which a container may lack.
            return await ReadFormAsync(new(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), request.Body), cancellation);
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new InputException($"The body is cut off, or is not {Form}. Send a form, {Advice}");
        }
    }

    private static async Task<SubmittedBody> ReadFormAsync(MultipartReader form, CancellationToken cancellation)
    {
        UploadedFiles files = new();
        SubmittedBody? body = null;
        for (int count = 1; await form.ReadNextSectionAsync(cancellation) is { } part; count++)
        {
            if (count > MaxParts)
            {
                throw new InputException($"A form may have at most {MaxParts} parts.");
            }

            ContentDispositionHeaderValue header = part.GetContentDispositionHeader() ?? throw new InvalidDataException();
            string name = HeaderUtilities.RemoveQuotes(header.Name).ToString();
            string? fileName = header.IsFileDisposition() ? part.AsFileSection()!.FileName : null;
            if (name == SpecificationPart)
            {
                body = body is null
                    ? new(await ReadTextAsync(part.Body, cancellation), fileName, files)
                    : throw new InputException($"The form has two parts called '{SpecificationPart}'. Submit one at a time.");
                continue;
            }

            using MemoryStream content = new();
            await part.Body.CopyToAsync(content, cancellation);
            files.Add(
                fileName ?? throw new InputException($"The part {Wording.Quote(name)} has no file name. Send files {Advice}"),
                content.ToArray());
        }

        return body ?? throw new InputException($"The form needs a part called '{SpecificationPart}', {Advice}");
    }

    private static async Task<string> ReadTextAsync(Stream stream, CancellationToken cancellation)
    {
        try
        {
            using StreamReader text = new(stream, StrictUtf8, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
            return await text.ReadToEndAsync(cancellation);
        }
        catch (DecoderFallbackException)
        {
            throw new InputException("The specification is neither UTF-8 nor marked as UTF-16. Save it as UTF-8.");
        }
    }
}
