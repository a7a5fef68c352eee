using System.Buffers;
using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Stores.Kernel;

/// <summary>The dual function of many frames at one pair of prices, with a frame in each lane.</summary>
internal sealed class FrameDuals<T> : IDisposable
    where T : unmanaged, IWide<T>
{
    private const double Tolerance = 2e-5;
    private const int MostSteps = 400;

    /// <summary>The first step prices time too low for help. Each further one about squares the error.</summary>
    private const int DinkelbachSteps = 4;

    private readonly StoreProblem<T>[] problems;
    private readonly int count;

    /// <param name="frames">They differ in their links alone.</param>
    public FrameDuals(CellBatch frames, Scheme scheme)
    {
        count = frames.Count;
        problems = ArrayPool<StoreProblem<T>>.Shared.Rent((count / T.Lanes) + 1);
        for (int row = 0; row < count; row += T.Lanes)
        {
            CellLanes<T> cells = new(frames.Values[row..], frames.Stride);
            ref StoreProblem<T> problem = ref problems[row / T.Lanes];
            if (row == 0)
            {
                problem.LoadDevices(cells, SchemeLanes<T>.Of(scheme));
            }
            else
            {
                problem = problems[0];
            }

            problem.LoadLinks(cells);
        }
    }

    /// <summary>Each frame's D(α, β), from above.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Evaluate(double price1, double price2, Span<double> duals)
    {
        Draft<T> draft = default;
        for (int row = 0; row < count; row += T.Lanes)
        {
            T dual = double.MaxValue;
            for (int step = 0; step < DinkelbachSteps; step++)
            {
                dual = T.Min(problems[row / T.Lanes].Respond(price1, price2, ref draft), dual);
            }

            for (int lane = 0; lane < Math.Min(T.Lanes, count - row); lane++)
            {
                duals[row + lane] = Lanes<T>.At(ref dual, lane);
            }
        }
    }

    /// <summary>The prices at which the mean dual is least: those of a clairvoyant policy with unlimited stores.</summary>
    /// <param name="allowance">What each user may spend in a frame beside its harvest.</param>
    public (double Dual, double Price1, double Price2) Minimise(double allowance, double guess1, double guess2)
    {
        CuttingPlanes<OneLane<double>> planes = default;
        Draft<OneLane<double>> mean = new() { Surplus1 = allowance, Surplus2 = allowance };
        planes.Start((OneLane<double>)1 > 0, mean, guess1, guess2);
        for (int step = 0; step < MostSteps && OneLane<double>.LanesSet(planes.Active) != 0; step++)
        {
            (double price1, double price2) = (planes.Price1.Value, planes.Price2.Value);
            (double dual, double value, double net1, double net2) = Means(price1, price2);
            (mean.Value, mean.Surplus1, mean.Surplus2) = (value, net1 + allowance, net2 + allowance);
            dual += (price1 + price2) * allowance;
            planes.Accept(mean, dual, (Math.Min(dual, planes.Dual.Value.Value) * Tolerance) + Negligible.Value);
        }

        return (planes.Dual.Value.Value, planes.Dual.Price1.Value, planes.Dual.Price2.Value);
    }

    public void Dispose() => ArrayPool<StoreProblem<T>>.Shared.Return(problems);

    /// <summary>Summed in the frames' order, so that the width of the vectors does not show.</summary>
    [MethodImpl(Compiled.AsStep)]
    private (double Dual, double Value, double Net1, double Net2) Means(double price1, double price2)
    {
        Draft<T> draft = default;
        (double dual, double value, double net1, double net2) = (0, 0, 0, 0);
        for (int row = 0; row < count; row += T.Lanes)
        {
            T duals = problems[row / T.Lanes].Respond(price1, price2, ref draft);
            for (int lane = 0; lane < Math.Min(T.Lanes, count - row); lane++)
            {
                dual += Lanes<T>.At(ref duals, lane);
                value += Lanes<T>.At(ref draft.Value, lane);
                net1 += Lanes<T>.At(ref draft.Net1, lane);
                net2 += Lanes<T>.At(ref draft.Net2, lane);
            }
        }

        return (dual / count, value / count, net1 / count, net2 / count);
    }
}
