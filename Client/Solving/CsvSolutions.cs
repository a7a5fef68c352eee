using WpMec.Formats.Input.Cells;
using WpMec.Formats.Output.Csv;

namespace WpMec.Client.Solving;

internal sealed class CsvSolutions : SolutionWriter
{
    private readonly CsvWriter csv = new(Console.OpenStandardOutput());
    private readonly Method method;

    public CsvSolutions(string[] inputNames, Objective objective, Method method)
    {
        this.method = method;
        csv.Row([.. inputNames, .. ResultNames(objective)]);
    }

    public override void Write(ReadOnlySpan<InputValue> input, Scheme scheme, in Solution solution)
    {
        foreach (InputValue value in input)
        {
            if (value.Text is null)
            {
                csv.Number(value.Number);
            }
            else
            {
                csv.Text(value.Text);
            }
        }

        csv.Text(scheme.Name());
        csv.Text(method.Name());
        foreach (double number in SolutionColumns.Of(solution))
        {
            csv.Number(number);
        }

        csv.Number(solution.IsCertified(method) ? 0 : 1);
        csv.EndRow();
    }

    public override void Dispose() => csv.Dispose();
}
