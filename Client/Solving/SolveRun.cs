using WpMec.Client.Terminal;
using WpMec.Direct;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Cells;
using WpMec.Formats.Input.Specs;

namespace WpMec.Client.Solving;

/// <summary>Solves a batch of cells by one scheme.</summary>
internal delegate void SolveBatch(CellBatch cells, Scheme scheme, SolutionBatch solutions);

/// <summary>Checks the input, solves it a batch at a time, and writes the solutions in the input's order.</summary>
internal sealed class SolveRun(SolveRequest request)
{
    private readonly HighPowerWatch highPower = new();

    /// <summary>None if the cells come from a file.</summary>
    private Cell? onlyCell;

    private int BatchSize => request.File is null ? 1 : request.Method == Method.Direct ? 2048 : 256;

    public void Run()
    {
        if (request.File is null)
        {
            Solve([], [OneCell()]);
            return;
        }

        using CellFile file = new(request.File, request.Setup, Messages.Note);
        Solve(file.Check(SolutionWriter.ResultNames(request.Setup.Objective)), file.Batches(BatchSize));
    }

    private InputBatch OneCell()
    {
        (ParameterSet parameters, Harvester harvester) = request.Setup.Read([], Messages.Note);
        foreach (string warning in CellWarnings.Of(parameters, harvester))
        {
            Messages.Warning(warning);
        }

        InputBatch batch = new(capacity: 1, columns: 0);
        onlyCell = parameters.ToCell(harvester);
        batch.Cells.Add(onlyCell.Value);
        return batch;
    }

    private void Solve(string[] inputNames, IEnumerable<InputBatch> batches)
    {
        if (request.Method == Method.Direct)
        {
            Write(inputNames, batches, DirectSolver.Solve);
        }
        else
        {
            // Apart, so that the direct method never loads Orleans.
            GoldenSilo.Use(request, solver => Write(inputNames, batches, solver));
        }
    }

    private void Write(string[] inputNames, IEnumerable<InputBatch> batches, SolveBatch solve)
    {
        SolutionBatch[] solutions = Array.ConvertAll(request.Schemes, _ => new SolutionBatch(BatchSize));
        long uncertified = 0;
        using (SolutionWriter writer = SolutionWriter.Create(request, inputNames, onlyCell))
        {
            foreach (InputBatch batch in batches)
            {
                for (int scheme = 0; scheme < solutions.Length; scheme++)
                {
                    solve(batch.Cells, request.Schemes[scheme], solutions[scheme]);
                }

                uncertified += WriteBatch(writer, batch, solutions);
            }
        }

        highPower.Tell();
        if (uncertified > 0)
        {
            Messages.Warning(
                $"{Wording.Count(uncertified, "solution")} could not be certified as optimal, and the output flags each.");
        }
    }

    /// <returns>How many of the solutions are not certified.</returns>
    private int WriteBatch(SolutionWriter writer, InputBatch batch, SolutionBatch[] solutions)
    {
        int uncertified = 0;
        for (int row = 0; row < batch.Cells.Count; row++)
        {
            for (int scheme = 0; scheme < solutions.Length; scheme++)
            {
                Solution solution = solutions[scheme][row];
                writer.Write(batch.Row(row), request.Schemes[scheme], solution);
                highPower.Check(batch, row, solution);
                uncertified += solution.IsCertified(request.Method) ? 0 : 1;
            }
        }

        return uncertified;
    }
}
