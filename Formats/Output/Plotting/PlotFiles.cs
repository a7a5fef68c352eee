using System.Text;
using System.Text.Json;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Font;
using WpMec.Formats.Store;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Plotting;

/// <summary>From directories of results to a figure's file.</summary>
public static class PlotFiles
{
    private const float PngDotsPerInch = 600, MostPngPixels = 4800;

    /// <param name="note">Is told what the figure leaves out.</param>
    public static void Write(IReadOnlyList<string> directories, PlotRequest request, string path, Action<string> note)
    {
        Func<Figure, byte[]> encode = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PDF" => figure => figure.ToPdf(),
            ".SVG" => figure => Encoding.UTF8.GetBytes(figure.ToSvg(forPaper: true)),
            ".PNG" => figure => figure.ToPng(Math.Min(PngDotsPerInch / Figure.PixelsPerInch, MostPngPixels / figure.LongerSide)),
            _ => throw new Place("--out").Error($"{Wording.Quote(path)} must end in .pdf, .svg or .png."),
        };
        Figure drawn = Draw(directories, request, note);
        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            && drawn.Texts.FirstOrDefault(text => !Lettering.Has(text)) is { } foreign)
        {
            note($"The font lacks some letters of {Wording.Quote(foreign)}. An .svg file takes them from the viewer's fonts.");
        }

        byte[] bytes = encode(drawn);
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            AtomicFile.Write(path, stream => stream.Write(bytes));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(path).Error("this cannot be written. " + error.Message);
        }
    }

    internal static Figure Draw(IReadOnlyList<string> directories, PlotRequest request, Action<string> note)
    {
        _ = (PlotRequest.Pixels("--width", request.Width), PlotRequest.Pixels("--height", request.Height));
        if (request.Names.Count > 0 && request.Names.Count != directories.Count)
        {
            throw new Place("--name").Error("give it once for each directory.");
        }

        List<PlotData> runs = [];
        foreach (string directory in directories)
        {
            runs.Add(new(Plan(directory, request, runs.FirstOrDefault()?.Plan, named: directories.Count > 1)));
        }

        foreach ((string directory, PlotData run) in directories.Zip(runs))
        {
            using ResultScanner scanner = new(Existing(directory, "results.csv"));
            if (!scanner.Fill(run))
            {
                note($"{directory} is unfinished: the figure lacks the points that are still to come.");
            }

            if (run.Plan.Thinned.Any())
            {
                note($"Thinned {directory} evenly, to {string.Join(" and ", run.Plan.Thinned)}.");
            }
        }

        string[] folders = [.. directories.Select(directory => new DirectoryInfo(directory).Name)];
        IReadOnlyList<string> names = folders.Distinct().Count() == folders.Length ? folders : directories;
        return PlotFigure.Of(runs, request.Names.Count > 0 ? request.Names : names, note);
    }

    /// <summary>Later runs show what the first one does.</summary>
    private static PlotPlan Plan(string directory, PlotRequest request, PlotPlan? first, bool named)
    {
        SweepSpec spec = ReadSpec(directory);
        request = first is null ? request : request with { X = request.X with { Columns = first.Xs } };
        request = first is null ? request
            : first.Up is null ? request with { Y = request.Y with { Columns = first.Results } }
            : request with { Z = request.Z with { Columns = first.Results } };
        try
        {
            return new(spec, request);
        }
        catch (InputException error) when (named)
        {
            throw new Place(directory).Error(error.Message);
        }
    }

    private static SweepSpec ReadSpec(string directory)
    {
        if (File.Exists(Path.Combine(directory, "cells.csv")))
        {
            throw new Place(directory).Error("this is a plan, and plot draws sweeps. Its report.html has its map and rates.");
        }

        string path = Existing(directory, StoredSummary.FileName);
        if (StoredSummary.Read(directory) is null)
        {
            throw new Place(path).Error("this is damaged, or not a sweep's. Run the sweep's command again to write it afresh.");
        }

        using JsonDocument summary = JsonDocument.Parse(File.ReadAllBytes(path));
        return SweepReader.ReadText(summary.RootElement.GetProperty("specification").GetRawText(), path);
    }

    private static string Existing(string directory, string name) => File.Exists(Path.Combine(directory, name))
        ? Path.Combine(directory, name)
        : throw new Place(directory).Error($"there is no {name} here. Give a directory that 'wpmec run' wrote.");
}
