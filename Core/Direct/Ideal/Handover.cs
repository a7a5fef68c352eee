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

    /// <summary>d/d ln θ of the two times, where θ is U1's price over U2's.</summary>
    public T SendTimeSlope;
    public T ResultTimeSlope;

    public readonly T Time => SendTime + ResultTime;

    /// <summary>Picks the SNRs that make a bit cheapest: π(x) = gain·λ/price, where λ/price is 1 + 1/θ or 1 + θ.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Choose(in Problem<T> problem, T ratio)
    {
        T sendProfit = problem.HandoverGain / ratio;
        T resultProfit = problem.ResultGain * ratio;
        Snr = Link.SnrForProfit(problem.HandoverGain + sendProfit, out T sendRate);
        ResultSnr = Link.SnrForProfit(problem.ResultGain + resultProfit, out T resultRate);
        Measure(problem, sendRate, resultRate);
        SendTimeSlope = sendProfit * SendTime * SendTime * SendTime / (Snr + 1);
        ResultTimeSlope = 0 - (resultProfit * ResultTime / ((ResultSnr + 1) * resultRate * resultRate));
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
    public readonly T Cost(T price1, T price2) => (price1 * (Time + Energy1)) + (price2 * (Time + Energy2));
}
