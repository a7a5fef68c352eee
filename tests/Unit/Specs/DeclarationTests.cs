using System.Text.RegularExpressions;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Support;
using WpMec.Sweeps;

namespace WpMec.Unit.Specs;

/// <summary>What is derived from the declarations, and kept in the repository, stays in step with them.</summary>
public partial class DeclarationTests
{
    private static readonly string Manual =
        File.ReadAllText(Repository.File("docs/input.md")) + File.ReadAllText(Repository.File("docs/tables.md"));

    [Theory]
    [InlineData("sweep")]
    [InlineData("site")]
    public void The_committed_schema_is_current(string word) => Assert.True(
        Kind(word).Schema() == File.ReadAllText(Repository.File($"schemas/{word}.schema.json")),
        $"Run: wpmec init {word} --schema - > schemas/{word}.schema.json");

    [Fact]
    public void The_manual_lists_every_parameter()
    {
        string table =
            string.Join('\n', ParameterTable.Rows().Skip(1).Select(row => $"| `{row[0]}` | {string.Join(" | ", row[1..])} |"));
        Assert.True(Manual.Contains($"|---|\n{table}\n\n"), "The table in docs/input.md should be:\n" + table);
    }

    [Fact]
    public void The_manual_gives_every_presets_figures_and_sources() => Assert.All(
        HardwareTable.Rows().Skip(1).Select(row => $"| `{row[0]}` | {string.Join(" | ", row[1..])} |")
            .Concat(HardwarePresets.All.SelectMany(hardware => hardware.Sources.Append(hardware.Summary))),
        line => Assert.Contains(line, File.ReadAllText(Repository.File("docs/hardware.md"))));

    [Fact]
    public void The_manual_names_every_setting() => Assert.All(
        SweepReader.Keys.Concat(SiteReader.Keys).Concat(AxisReader.Keys).Concat(RangeReader.RangeKeys)
            .Concat(FadingReader.Keys).Concat(HarvesterReader.Keys).Concat(PlacementReader.Keys),
        key => Assert.Matches($"[`{{ \n]{Regex.Escape(key)}[`:]", Manual));

    [Fact]
    public void The_manual_states_the_limits() => Assert.All(
        [
            InputLimits.InMegabytes(InputLimits.YamlCharacters), InputLimits.InMegabytes(InputLimits.SpecificationBytes),
            InputLimits.InMegabytes(InputLimits.StreamedBytes), InputLimits.InMegabytes(InputLimits.UnpackedBytes),
            Wording.Count(InputLimits.TableRows, "row"), Wording.Count(InputLimits.Columns, "column"),
            Wording.Count(InputLimits.RowCharacters, "character"), Wording.Count(InputLimits.Nesting, "level"),
            Wording.Count(InputLimits.Problems, "problem"), Wording.Count(InputLimits.LinesAboveHeader, "line"),
            Wording.Number(SweepSpec.MaxPoints, "points"), Wording.Number(SweepSpec.MaxSamples, "samples"),
            Wording.Number(SweepSpec.MaxSolves, "solves"), Wording.Count(PlacementReader.MostNodes, "node"),
        ],
        limit => Assert.Contains(limit, Manual));

    [Theory]
    [InlineData("sweep")]
    [InlineData("site")]
    public void A_template_reads_without_remark_with_all_its_suggestions_switched_on(string word)
    {
        string template = Kind(word).Template;
        string everything = SwitchedOff().Replace(template, "");
        ReadOptions strict = new() { Note = note => Assert.DoesNotContain("warning", note) };
        string Canonical(string text) => word == "site"
            ? SiteWriter.ToJson(SiteReader.ReadText(text, word, strict))
            : SweepWriter.ToJson(SweepReader.ReadText(text, word, strict));

        Assert.DoesNotContain("rayleigh", Canonical(template));
        Assert.Contains("rayleigh", Canonical(everything));
    }

    private static ExperimentKind Kind(string word) => ExperimentKind.All.Single(kind => kind.Word == word);

    [GeneratedRegex(@"#(?=\w)")]
    private static partial Regex SwitchedOff();
}
