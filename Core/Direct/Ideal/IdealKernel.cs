using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>The direct method for the paper's devices.</summary>
internal static class IdealKernel<T, TRough>
    where T : unmanaged, IWide<T>
    where TRough : unmanaged, IWide<TRough>
{
    public static Steps Solve(CellLanes<T> cells, int rows, Scheme scheme, SolutionLanes<T> solutions)
    {
        int vectors = (rows + T.Lanes - 1) / T.Lanes;
        Span<Problem<T>> problems = stackalloc Problem<T>[vectors];
        Span<Choice<T>> choices = stackalloc Choice<T>[vectors];
        Span<int> openRows = stackalloc int[rows];
        int openCount = 0;

        // Closed forms settle some cells. The rest are searched in floats, then in doubles. Every choice becomes an answer.
        for (int vector = 0; vector < vectors; vector++)
        {
            problems[vector].Load(cells.Skip(vector * T.Lanes), scheme);
            T open = Screening<T>.Apply(problems[vector], scheme, ref choices[vector]);
            openCount =
                Lanes<T>.Append(open & ~cells.Skip(vector * T.Lanes).HasRealDevices, vector * T.Lanes, openRows, openCount);
        }

        openRows = openRows[..openCount];
        Steps steps = new(
            SearchQueue<TRough, RoughSearch<T, TRough>, Problem<T>, Choice<T>>.Run(problems, scheme, choices, openRows),
            SearchQueue<T, PriceSearch<T>, Problem<T>, Choice<T>>.Run(problems, scheme, choices, openRows));

        for (int vector = 0; vector < vectors; vector++)
        {
            int row = vector * T.Lanes;
            Answer<T>.Write(cells.Skip(row), problems[vector], scheme, choices[vector], solutions.Skip(row));
        }

        return steps;
    }
}
