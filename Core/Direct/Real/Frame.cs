using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>
/// A whole frame that keeps to the time and to U1's budget, but perhaps not to U2's. Every member is an amount, so a mix of two
/// frames is the same mix of each, and is as feasible as they are: rates are concave in power, and a CPU's energy is convex.
/// </summary>
internal struct Frame<T>
    where T : unmanaged, IWide<T>
{
    public T HarvestTime;
    public T HandoverTime;
    public T ResultTime;
    public T UplinkTime;
    public T HelpTime;

    /// <summary>Each link's SNR times its time, which is its radiated energy.</summary>
    public T HandoverSignal;
    public T ResultSignal;
    public T UplinkSignal;

    public T Helped;
    public T Relayed;
    public T Offloaded;

    /// <summary>x1 and x2.</summary>
    public T Rate1;
    public T Rate2;

    /// <summary>The energy that U2 has left; negative if it overspends. It is the slope of the dual in U2's price.</summary>
    public T Surplus;

    /// <summary>Nobody transmits.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Idle(in RealProblem<T> problem, in Activity<T> activity)
    {
        this = default;
        (HarvestTime, Rate1, Rate2, Surplus) = (1, problem.Cpu1.LocalRate, activity.OwnRate, T.Max(1 - activity.OwnPower, 0));
    }

    /// <summary>As much of the activity as U1 can afford beside its CPU, and harvesting for the rest.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Fill(in RealProblem<T> problem, in Activity<T> activity)
    {
        T works = activity.BreakEven > problem.LocalPrice1;
        T cpuRate = T.Select(works, problem.Cpu1.BestOwnRate(problem.Weights.First / activity.BreakEven), problem.Cpu1.LocalRate);
        T cpuPower = problem.Cpu1.Power(cpuRate);
        T workTime = works & T.Max((1 - cpuPower) / activity.Drain1, 0);
        (Helped, Relayed) = (workTime * activity.Helped, workTime * activity.Relayed);
        T handedOver = Helped + Relayed;
        T helps = handedOver > 0;

        HarvestTime = T.Select(works, cpuPower + (workTime * activity.Energy1), 1);
        HandoverTime = helps & (handedOver * activity.Transfer.SendTime);
        ResultTime = helps & (handedOver * activity.Transfer.ResultTime);
        UplinkTime = (activity.Uplink.Rate > 0) & workTime;
        HelpTime = (activity.Helped > 0) & workTime;
        HandoverSignal = helps & (HandoverTime * activity.Transfer.Snr);
        ResultSignal = helps & (ResultTime * activity.Transfer.ResultSnr);
        UplinkSignal = UplinkTime * activity.Uplink.Snr;
        Offloaded = workTime * (activity.Uplink.Rate - activity.Relayed);

        // This is 1 − z, with its digits even where z is nearly the whole frame.
        T ownTime = T.Select(HelpTime > 0, HarvestTime + HandoverTime + ResultTime, 1);
        Rate1 = cpuRate + handedOver;
        Rate2 = (activity.OwnRate * ownTime) + Offloaded;
        Surplus = HarvestTime - (activity.OwnPower * ownTime) - (workTime * activity.Energy2);
    }
}

/// <summary>What the search ends with: a frame within both budgets, and the prices that show how good it is.</summary>
internal struct PricedFrame<T>
    where T : unmanaged, IWide<T>
{
    public Frame<T> Frame;
    public T Price1;
    public T Price2;
}
