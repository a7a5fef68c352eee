using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>What it takes to move one of U1's bits to U2 and its result back.</summary>
internal struct Handover<T>
    where T : unmanaged, IWide<T>
{
    public T Snr;
    public T ResultSnr;

    /// <summary>t1 per bit.</summary>
    public T SendTime;

    /// <summary>t3 per bit.</summary>
    public T ResultTime;

    /// <summary>The energy per bit: U1's in t1, and U2's in t3.</summary>
    public T Energy1;
    public T Energy2;

    /// <summary>d/d ln θ of the two SNRs and the two times, where θ is U1's price over U2's.</summary>
    public T SnrSlope;
    public T ResultSnrSlope;
    public T SendTimeSlope;
    public T ResultTimeSlope;

    public readonly T Time
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => SendTime + ResultTime;
    }

    /// <summary>Picks the SNRs that make a bit cheapest: π(x) = gain·λ/price, where λ/price is 1 + 1/θ or 1 + θ.</summary>
    /// <param name="links">Room for the handover's two. Any link after them is solved in the same pass.</param>
    [MethodImpl(Compiled.AsStep)]
    public void Choose(in Problem<T> problem, T ratio, Span<OperatingPoint<T>> links)
    {
        ref OperatingPoint<T> send = ref links[0];
        ref OperatingPoint<T> result = ref links[1];
        T sendProfit = problem.HandoverGain / ratio;
        T resultProfit = problem.ResultGain * ratio;
        (send.Profit, result.Profit) = (problem.HandoverGain + sendProfit, problem.ResultGain + resultProfit);
        Link.FindSnrs(links);
        (Snr, ResultSnr) = (send.Snr, result.Snr);
        Measure(problem, send.Rate, result.Rate);
        (SnrSlope, ResultSnrSlope) = (0 - (sendProfit * SendTime), resultProfit / result.Rate);
        SendTimeSlope = 0 - (SnrSlope * SendTime * SendTime / (Snr + 1));
        ResultTimeSlope = 0 - (ResultSnrSlope * ResultTime / ((ResultSnr + 1) * result.Rate));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Measure(in Problem<T> problem, T sendRate, T resultRate)
    {
        SendTime = 1 / sendRate;
        ResultTime = problem.ResultRatio / resultRate;
        Energy1 = Snr / problem.HandoverGain * SendTime;
        Energy2 = ResultSnr / problem.ResultGain * ResultTime;
    }

    /// <summary>c: the cost of a bit. Its time costs both users their harvest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Cost(T price1, T price2) => (price1 * (Time + Energy1)) + (price2 * (Time + Energy2));
}
