using WpMec.Support;

namespace WpMec.Benchmarks.Kernel;

/// <summary>Cells on which speed is measured, under the joint scheme.</summary>
internal sealed record Workload(string Name, Cell[] Cells)
{
    public static Workload Reference { get; } = new(
        "Reference cells",
        [.. ReferenceCell.Cells.Where(row => row.Id.StartsWith("random", StringComparison.Ordinal)).Select(row => row.Cell)]);

    public static Workload Rayleigh { get; } =
        new("Rayleigh draws", [.. Enumerable.Range(0, 1024).Select(index => RandomCells.Rayleigh(index))]);

    public static Workload[] All { get; } = [Reference, Rayleigh];

    public CellBatch ToBatch() => RandomCells.Batch(index => Cells[index], Cells.Length);
}
