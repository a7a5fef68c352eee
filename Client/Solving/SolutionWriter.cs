using WpMec.Formats.Input.Cells;
using WpMec.Sweeps;

namespace WpMec.Client.Solving;

/// <summary>Writes solutions to standard output as they come, each after the input row that it belongs to.</summary>
internal abstract class SolutionWriter : IDisposable
{
    /// <summary>The names that follow the input's columns.</summary>
    public static string[] ResultNames(Objective objective) =>
        ["scheme", "method", .. SolutionColumns.NamesUnder(objective), ResultColumns.Uncertified];

    /// <param name="inputNames">The columns of the input rows.</param>
    /// <param name="onlyCell">None if the cells come from a file.</param>
    public static SolutionWriter Create(SolveRequest request, string[] inputNames, Cell? onlyCell)
    {
        Objective objective = request.Setup.Objective;
        bool isSingle = onlyCell is not null && request.Schemes.Length == 1;
        return request.Format switch
        {
            SolveFormat.Csv => new CsvSolutions(inputNames, objective, request.Method),
            SolveFormat.Json => new JsonSolutions(inputNames, objective, request.Method, isSingle),
            _ => isSingle
                ? new CellReport(onlyCell!.Value, request.Method)
                : new SolutionTable(inputNames, objective, request.Method),
        };
    }

    public abstract void Write(ReadOnlySpan<InputValue> input, Scheme scheme, in Solution solution);

    /// <summary>Ends the output.</summary>
    public abstract void Dispose();
}
