using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>What it takes to move one of U1's bits to U2 and its result back, between real radios.</summary>
internal struct Transfer<T>
    where T : unmanaged, IWide<T>
{
    public T Snr;
    public T ResultSnr;

    /// <summary>t1 per bit.</summary>
    public T SendTime;

    /// <summary>t3 per bit.</summary>
    public T ResultTime;
    public T Energy1;
    public T Energy2;

    public readonly T Time
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => SendTime + ResultTime;
    }

    /// <summary>Where a second costs the harvest that it forgoes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Choose(in RealProblem<T> problem, T price1, T price2) => Choose(problem, price1 + price2, price1, price2);

    /// <summary>Sends each way at the power that makes a bit cheapest.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Choose(in RealProblem<T> problem, T timePrice, T price1, T price2)
    {
        InlineArray2<OperatingPoint<T>> links = default;
        links[0].Profit = problem.Forward.CheapestProfit(timePrice, price1, price2);
        links[1].Profit = problem.Back.CheapestProfit(timePrice, price2, price1);
        Link.FindSnrs<T>(links);
        Snr = problem.Forward.Clip(links[0].Snr, links[0].Rate, out T sendRate);
        ResultSnr = problem.Back.Clip(links[1].Snr, links[1].Rate, out T resultRate);
        SendTime = 1 / sendRate;
        ResultTime = problem.ResultRatio / resultRate;
        Energy1 = (SendTime * problem.Forward.Draw(Snr)) + (ResultTime * problem.Back.Receive);
        Energy2 = (ResultTime * problem.Back.Draw(ResultSnr)) + (SendTime * problem.Forward.Receive);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Cost(T price1, T price2) => (price1 * (Time + Energy1)) + (price2 * (Time + Energy2));
}
