using WpMec.Support;

namespace WpMec.Benchmarks.Kernel;

/// <summary>Cells on which speed is measured, under the joint scheme.</summary>
/// <param name="Optima">Each cell's reference value, or null where ECOS is checked against the direct method.</param>
internal sealed record Workload(string Name, Cell[] Cells, double[]? Optima = null)
{
    public static Workload Reference { get; } = new(
        "Reference cells",
        [.. ReferenceCell.Cells.Where(row => row.Id.StartsWith("random", StringComparison.Ordinal)).Select(row => row.Cell)]);

    public static Workload Rayleigh { get; } =
        new("Rayleigh draws", [.. Enumerable.Range(0, 1024).Select(index => RandomCells.Rayleigh(index))]);

    public static Workload[] All { get; } = [Reference, Rayleigh];

    public static Workload Devices { get; } = Of("Real devices", ReferenceCell.Devices, Objective.Sum, column: (int)Scheme.Joint);

    public static Workload MaxMin { get; } = Of("`max_min`", ReferenceCell.Fair, Objective.MaxMin, column: 0);

    public static Workload Proportional { get; } = Of("`proportional`", ReferenceCell.Fair, Objective.Proportional, column: 2);

    public CellBatch ToBatch() => RandomCells.Batch(index => Cells[index], Cells.Length);

    private static Workload Of(string name, IReadOnlyList<ReferenceCell> rows, Objective objective, int column) =>
        new(name, [.. rows.Select(row => row.Cell with { Objective = objective })],
            [.. rows.Select(row => row.Expected[column])]);
}
