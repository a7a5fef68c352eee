using WpMec.Formats.Input.Cells;
using WpMec.Sweeps;

namespace WpMec.Client.Solving;

/// <summary>Writes solutions to standard output as they come, each after the input row that it belongs to.</summary>
internal abstract class SolutionWriter : IDisposable
{
    /// <summary>The names that follow the input's columns.</summary>
    public static string[] ResultNames => ["scheme", "method", .. SolutionColumns.Names, ResultColumns.Uncertified];

    /// <param name="inputNames">The columns of the input rows.</param>
    public static SolutionWriter Create(SolveRequest request, string[] inputNames)
    {
        bool isSingle = request.File is null && request.Schemes.Length == 1;
        return request.Format switch
        {
            SolveFormat.Csv => new CsvSolutions(inputNames, request.Method),
            SolveFormat.Json => new JsonSolutions(inputNames, request.Method, isSingle),
            _ => isSingle ? new CellReport(request.Method) : new SolutionTable(inputNames, request.Method),
        };
    }

    public abstract void Write(ReadOnlySpan<InputValue> input, Scheme scheme, in Solution solution);

    /// <summary>Ends the output.</summary>
    public abstract void Dispose();
}
