using WpMec.Client.Terminal;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Cells;

namespace WpMec.Client.Solving;

/// <summary>The main numbers of many solutions, rounded to be read, a page at a time.</summary>
internal sealed class SolutionTable(string[] inputNames, Objective objective, Method method) : SolutionWriter
{
    private const int PageRows = 10_000;
    private const int MostInputColumns = 5;

    private readonly SolutionField[] shown =
    [
        .. objective == Objective.Sum ? [] : (SolutionField[])[SolutionField.ObjectiveValue],
        SolutionField.Wscr, SolutionField.Rate1, SolutionField.Rate2, SolutionField.HelpedBits, SolutionField.RelayedBits,
        SolutionField.OffloadedBits, SolutionField.HarvestTime,
    ];

    private readonly List<string[]> page = [];

    public override void Write(ReadOnlySpan<InputValue> input, Scheme scheme, in Solution solution)
    {
        double[] numbers = [.. SolutionColumns.Of(solution)];
        page.Add(
        [
            .. input.ToArray().Take(MostInputColumns).Select(value => Wording.Shorten(value.Text ?? Show(value.Number))),
            scheme.Name(),
            .. shown.Select(field => Show(numbers[(int)field])),
            solution.IsCertified(method) ? "yes" : "NO",
        ]);
        if (page.Count == PageRows)
        {
            PrintPage();
        }
    }

    public override void Dispose() => PrintPage();

    private static string Show(double value) => double.IsFinite(value) ? Wording.Number(value) : "";

    private void PrintPage()
    {
        IEnumerable<string> shownNames = shown.Select(field => field.Name());
        string[] header = [.. inputNames.Take(MostInputColumns), "scheme", .. shownNames, "certified"];
        if (page.Count > 0)
        {
            TextTable.Print([header, .. page], alignRight: true);
            page.Clear();
        }
    }
}
