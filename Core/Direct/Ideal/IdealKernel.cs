using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>The direct method for the paper's devices.</summary>
internal static class IdealKernel<T>
    where T : unmanaged, IWide<T>
{
    /// <returns>The number of steps that the search took.</returns>
    public static int Solve(CellLanes<T> cells, int rows, Scheme scheme, SolutionLanes<T> solutions)
    {
        int vectors = (rows + T.Lanes - 1) / T.Lanes;
        Span<Problem<T>> problems = stackalloc Problem<T>[vectors];
        Span<Choice<T>> choices = stackalloc Choice<T>[vectors];
        Span<int> openRows = stackalloc int[rows];
        int openCount = 0;

        // Closed forms settle some cells, the search settles the rest, and then every choice becomes an answer.
        for (int vector = 0; vector < vectors; vector++)
        {
            problems[vector].Load(cells.Skip(vector * T.Lanes), scheme);
            T open = Screening<T>.Apply(problems[vector], scheme, ref choices[vector]);
            openCount =
                Lanes<T>.Append(open & ~cells.Skip(vector * T.Lanes).HasRealDevices, vector * T.Lanes, openRows, openCount);
        }

        int steps = SearchQueue<T, PriceSearch<T>, Problem<T>, Choice<T>>.Run(problems, scheme, choices, openRows[..openCount]);

        for (int vector = 0; vector < vectors; vector++)
        {
            int row = vector * T.Lanes;
            Answer<T>.Write(cells.Skip(row), problems[vector], scheme, choices[vector], solutions.Skip(row));
        }

        return steps;
    }
}
