using System.ComponentModel;
using System.IO.Compression;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using WpMec.Silo.Http.Api;
using WpMec.Silo.Http.Guards;

namespace WpMec.Silo.Http.Downloads;

internal sealed record FileView(
    string Name, long Bytes, [property: Description("Works for an hour without the token.")] string Url);

internal sealed record FileListView(
    [property: Description("All the files in one.")] string ZipUrl,
    [property: Description("The report as a page to show, not to save.")] string ReportUrl,
    FileView[] Files);

/// <summary>Streams an experiment's result files from the disk. No header holds any of the user's text.</summary>
internal static class DownloadRoutes
{
    private const string Report = "report.html";

    /// <summary>The sandbox gives a report an origin of its own. The policy in its head admits only its own scripts.</summary>
    private const string ReportPolicy = "sandbox allow-scripts; default-src 'none'; script-src 'unsafe-inline'; "
        + "style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

    public static void MapDownloads(this IEndpointRouteBuilder experiment)
    {
        RouteGroupBuilder routes = experiment.MapGroup("");
        routes.DisableRequestTimeout();
        routes.MapGet("/files", ListAsync)
            .Describe("listFiles", "Write the result files as far as they have got, and list them.", 409);
        routes.MapGet("/files/{name}", FileAsync)
            .Describe("downloadFile", "Download one result file, such as results.csv.", 409)
            .ProducesFile(MediaTypes.Binary);
        routes.MapGet("/report", ReportAsync)
            .Describe("showReport", "Get report.html as a sandboxed page, which the dashboard may frame.", 409)
            .ProducesFile(MediaTypes.Of(Report));
        routes.MapGet("/download", ZipAsync)
            .Describe("download", "Download all result files as a zip.", 409)
            .ProducesFile(MediaTypes.Zip);
    }

    private static async Task<FileListView> ListAsync(string id, [AsParameters] Exports exports, AccessToken token)
    {
        string path = ExperimentRoutes.PathOf(id);
        FileInfo[] files = await exports.FilesOfAsync(id);
        return new(
            token.LinkTo($"{path}/download"),
            token.LinkTo($"{path}/report"),
            [.. files.Select(file => new FileView(file.Name, file.Length, token.LinkTo($"{path}/files/{file.Name}")))]);
    }

    private static async Task<IResult> FileAsync(string id, string name, [AsParameters] Exports exports)
    {
        FileInfo file = await exports.FileOfAsync(id, name);
        string version = $"\"{file.Directory!.Name}\"";
        return Results.Stream(Open(file), MediaTypes.Of(name), file.Name, entityTag: new(version), enableRangeProcessing: true);
    }

    private static async Task<IResult> ReportAsync(string id, [AsParameters] Exports exports, HttpResponse response)
    {
        FileStream report = Open(await exports.FileOfAsync(id, Report));
        response.Headers.ContentSecurityPolicy = ReportPolicy;
        return Results.Stream(report, MediaTypes.Of(Report));
    }

    private static async Task ZipAsync(string id, [AsParameters] Exports exports, HttpResponse response)
    {
        // All are opened at once, as an open file outlasts the pruning of its directory.
        FileStream[] files = [.. (await exports.FilesOfAsync(id)).Select(Open)];
        Array.ForEach(files, response.RegisterForDispose);
        response.ContentType = MediaTypes.Zip;
        response.Headers.ContentDisposition = $"attachment; filename={id}.zip";

        // The archive writes its few headers synchronously, which the pipe allows and the body's stream does not.
        await using ZipArchive zip = new(response.BodyWriter.AsStream(leaveOpen: true), ZipArchiveMode.Create);
        foreach (FileStream file in files)
        {
            await using Stream entry = await zip.CreateEntry(Path.GetFileName(file.Name), CompressionLevel.Fastest).OpenAsync();
            await file.CopyToAsync(entry, exports.Cancellation);
        }
    }

    private static FileStream Open(FileInfo file) => file.Open(FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);

    internal sealed record Exports(IGrainFactory Grains, ExportCache Cache, CancellationToken Cancellation)
    {
        public async Task<FileInfo> FileOfAsync(string id, string name)
        {
            FileInfo[] files = await FilesOfAsync(id);
            return Array.Find(files, file => file.Name == name) ?? throw new ProblemException(
                StatusCodes.Status404NotFound,
                $"There is no file '{name}'. There are {string.Join(", ", files.Select(file => file.Name))}.");
        }

        public async Task<FileInfo[]> FilesOfAsync(string id)
        {
            DirectoryInfo export = await Cache.GetAsync(await Grains.FindAsync(id, Cancellation), Cancellation);
            return [.. export.GetFiles().OrderBy(file => file.Name, StringComparer.Ordinal)];
        }
    }
}
