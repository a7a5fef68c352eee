using WpMec;

CellParameters wideband = CellParameters.Defaults.With("bandwidth", 1e6);
Solution best = Solver.Solve(wideband);
Console.WriteLine($"{best.Wscr:N0} bit/s, harvesting for {best.HarvestTime:P0} of the frame; certified: {best.IsCertified()}");

CellParameters[] cells = [.. Enumerable.Range(1, 4).Select(step => wideband.With("d_20", 5 * step))];
Solution[] helped = Solver.Solve(cells, Scheme.Joint);
Solution[] alone = Solver.Solve(cells, Scheme.None);
for (int index = 0; index < cells.Length; index++)
{
    double gain = (helped[index].Wscr / alone[index].Wscr) - 1;
    Console.WriteLine($"With the server at {cells[index]["d_20"]} m, cooperation gains {gain:P1}");
}
