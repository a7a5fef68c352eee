using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;
using WpMec.Support;

namespace WpMec.EndToEnd.Figures;

public sealed class FigureTests : IDisposable
{
    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [SkippableFact]
    public async Task A_pdf_from_the_first_releases_results_has_its_labels_as_text_and_only_the_embedded_font()
    {
        (string pdffonts, string pdftotext) = (Tools.Require("pdffonts"), Tools.Require("pdftotext"));
        await ZipFile.ExtractToDirectoryAsync(Repository.File("tests/EndToEnd/Stored/v1-fading-finished.zip"), directory.Root);
        Directory.Delete(directory["out/wpmec-state"], recursive: true);

        await RunAsync(null, "plot", "out", "--y-label", "Débit λ", "--width", "252pt");

        string[] fonts = (await RunAsync(pdffonts, "figure.pdf")).Output.TrimEnd().Split('\n')[2..];
        Assert.Matches(@"\+WpMecSans +CID TrueType +Identity-H +yes yes yes", Assert.Single(fonts));
        string text = (await RunAsync(pdftotext, "figure.pdf", "-")).Output;
        Assert.All(["Débit λ (kbit/s)", "server, d_20 (m)", "joint", "none"], label => Assert.Contains(label, text));
        Assert.Contains("/MediaBox [0 0 252 ", File.ReadAllText(directory["figure.pdf"]));
    }

    [SkippableTheory]
    [InlineData("sweep: {p0: [24 dBm, 30 dBm], d_20: [5, 9, 7]}\nfading: {model: rayleigh, samples: 200}\noutage_below: 25k", 4)]
    [InlineData("sweep: {p0: {from: 1, to: 3, count: 5}, d_20: {from: 5, to: 9, count: 300}}", 3)]
    [InlineData("sweep: {union: [{d_20: [5, 10]}, {d_12: [2, 3]}]}\ncolumns: [wscr]", 4)]
    [InlineData("cases: cases.csv\nsweep: {d_20: [5, 9, 7], p0: [1, 2, 3]}\ncolumns: [wscr]", 4)]
    [InlineData("sweep: {store_capacity: [0, 1e-5, 1e-4, 1e-3, 1], p0: [1, 2, 3, 4, 5, 6]}\nfading: {model: rayleigh}", 4)]
    public async Task Each_command_in_a_report_draws_its_saved_figure_again(string yaml, int figures)
    {
        string shell = Tools.Require("sh");
        directory.Write("cases.csv", "id,d_12\n\"it's $(exit 1), \"\"a\"\"\",3\n\"two\nlines\",4\n");
        await RunAsync(null, "run", directory.Write("sweep.yaml", yaml + "\nschemes: [joint, none]"), "--out", ".");
        Directory.Move(directory["figures"], directory["saved"]);
        string[] commands = [.. Regex.Matches(File.ReadAllText(directory["report.html"]), "<pre>(wpmec plot .*?)</pre>")
            .Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))];

        await RunAsync(shell, "-ec", $"wpmec() {{ \"$0\" \"$@\"; }}\n{string.Join('\n', commands)}", Wpmec.Executable);

        string[] drawn = directory.Find("figures", "*.pdf");
        Assert.Equal((figures, figures), (commands.Length, drawn.Length));
        Assert.All(drawn, path =>
            Assert.Equal(File.ReadAllBytes(directory["saved/" + Path.GetFileName(path)]), File.ReadAllBytes(path)));
    }

    [SkippableTheory]
    [InlineData("solve", false)]
    [InlineData("run --set d_20=5,10 --dry-run", false)]
    [InlineData("run --set d_20=5,10 --out out", true)]
    public async Task Only_a_command_that_draws_loads_the_library(string command, bool draws)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It asks glibc's loader.");
        using Wpmec wpmec = Wpmec.Start(command.Split(' '), new() { ["LD_DEBUG"] = "files" }, directory: directory.Root);

        Outcome outcome = (await wpmec.ExitAsync()).Succeeded();

        Assert.Equal(draws, outcome.Errors.Contains("libSkiaSharp", StringComparison.Ordinal));
    }

    private async Task<Outcome> RunAsync(string? program, params string[] arguments)
    {
        using Wpmec process = Wpmec.Start(arguments, program: program, directory: directory.Root);
        return (await process.ExitAsync()).Succeeded();
    }
}
