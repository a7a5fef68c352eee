using WpMec.Formats.Input.Cells;
using WpMec.Formats.Input.Tables;

namespace WpMec.Client.Solving;

internal enum SolveFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>What <c>wpmec solve</c> was asked for.</summary>
/// <param name="File">None for one cell.</param>
internal sealed record SolveRequest(
    TableRequest? File, CellSetup Setup, Scheme[] Schemes, Method Method, SolveFormat Format, bool Trace);
