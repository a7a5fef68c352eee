using System.Globalization;
using System.Xml.Linq;
using WpMec.Support;

namespace WpMec.EndToEnd.Reproduce;

public sealed class ReproduceTests : IDisposable
{
    private static readonly string[] PaperStudies = ["server-distance", "user-distance", "energy-distance", "rate-regions"];

    private readonly TempDirectory temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public async Task Both_methods_give_the_reference_rates_with_figures_and_the_comparison()
    {
        Outcome outcome = (await Wpmec.RunAsync("reproduce", "--out", temp.Root)).Succeeded();

        Assert.Matches(@"relay +27\.9 % +1\.63 % +1\.6\d %", outcome.Output);
        Assert.Contains("no gain can exceed 4.9 %", outcome.Output);
        Assert.Contains("no gain can exceed 4.9 %", File.ReadAllText(temp["report.html"]));
        Assert.Equal(1 + 12, File.ReadAllLines(temp["comparison.csv"]).Length);
        AssertReferenceRates(Method.Direct);
        AssertReferenceRates(Method.Golden);
        foreach (string study in PaperStudies.Concat(["cooperation-gain", "real-hardware"]))
        {
            Assert.Equal("svg", XElement.Load(temp[study + ".svg"]).Name.LocalName);
            Assert.Equal("PDF"u8, File.ReadAllBytes(temp[study + ".pdf"]).AsSpan(1, 3));
            Assert.Equal("PNG"u8, File.ReadAllBytes(temp[study + ".png"]).AsSpan(1, 3));
            Assert.Equal(RowsOfSweeps(study), File.ReadLines(temp[study + ".csv"]).Skip(1));
        }
    }

    [Fact]
    public async Task One_method_runs_alone_and_the_same_command_gives_the_same_report()
    {
        string[] command = ["reproduce", "--out", temp.Root, "--method", "direct"];
        Outcome outcome = (await Wpmec.RunAsync(command)).Succeeded();
        string report = File.ReadAllText(temp["report.html"]);
        File.Delete(temp["report.html"]);

        (await Wpmec.RunAsync(command)).Succeeded();

        Assert.DoesNotContain("golden", outcome.Output + outcome.Errors);
        Assert.Equal(report, File.ReadAllText(temp["report.html"]));
    }

    [Fact]
    public async Task Somebody_elses_report_is_not_overwritten()
    {
        temp.Write("report.html", "mine");

        Outcome outcome = await Wpmec.RunAsync("reproduce", "--out", temp.Root);

        Assert.Equal((2, "mine"), (outcome.ExitCode, File.ReadAllText(temp["report.html"])));
    }

    private IEnumerable<string> RowsOfSweeps(string study) => Directory.GetDirectories(temp["sweeps"], study + "-*")
        .Order(StringComparer.Ordinal)
        .SelectMany(sweep => File.ReadLines(Path.Combine(sweep, "results.csv")).Skip(1));

    private void AssertReferenceRates(Method method) => Assert.Equal(
        ReferenceCell.Paper.Where(cell => cell.Id != "default").SelectMany(cell => cell.Expected),
        PaperStudies.SelectMany(study => Rates(study, method)),
        (expected, actual) => Math.Abs(actual - expected) <= Certificate.Tolerance(method) * expected);

    private IEnumerable<double> Rates(string study, Method method)
    {
        string[][] rows = [.. File.ReadLines(temp[study + ".csv"]).Select(line => line.Split(','))];
        return rows.Where(row => row[Array.IndexOf(rows[0], "method")] == method.Name())
            .Select(row => double.Parse(row[Array.IndexOf(rows[0], "wscr")], CultureInfo.InvariantCulture));
    }
}
