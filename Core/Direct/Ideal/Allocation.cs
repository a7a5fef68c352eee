using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>The times that go with a choice. They are feasible for any choice, and optimal for the best one.</summary>
internal struct Allocation<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>
    /// The slack in the frame and the budgets. Without it, rounding in t0 could stop a CPU that needs under 1e-16 of a harvest.
    /// </summary>
    private const double Rounding = 1e-14;

    public T HarvestTime;
    public T HandoverTime;
    public T RelayTime;
    public T OffloadTime;
    public T HelpTime;
    public T ResultTime;
    public T CpuRate1;
    public T CpuRate2;
    public T HelpCpuRate;
    public T RadioRate;

    private Handover<T> handover;
    private T radioPower;

    [MethodImpl(Compiled.AsStep)]
    public void Recover(in Problem<T> problem, Scheme scheme, in Choice<T> choice)
    {
        SetRates(problem, choice);
        if (T.LanesSet(choice.HelpShare > 0) != 0)
        {
            SetHandover(problem, choice);
        }

        T flow = choice.HelpShare * scheme.Capacity(RadioRate, HelpCpuRate);
        T workTime = ((flow > 0) | (RadioRate > 0)) & AffordableWorkTime(problem, flow);
        DivideWork(scheme, workTime, flow, choice.HelpShare < 1);
        FitProcessors(problem, workTime);
    }

    [MethodImpl(Compiled.AsStep)]
    private void SetRates(in Problem<T> problem, in Choice<T> choice)
    {
        // With w2 = 0, U2 computes none of its own bits while its energy has a price.
        T onlyHelps =
            (problem.Weights.StandInPrice > 0) & (problem.Weights.Second < 1) & (choice.Price2 > problem.Weights.StandInPrice);
        (CpuRate1, CpuRate2, HelpCpuRate) = (choice.CpuRate1, ~onlyHelps & choice.CpuRate2, choice.HelpCpuRate);

        T serverSnr = (problem.ServerGain > Negligible.Rate) & choice.ServerSnr;
        RadioRate = Link.Rate(serverSnr, out _);
        radioPower = serverSnr / problem.ServerGain;
    }

    [MethodImpl(Compiled.AsStep)]
    private void SetHandover(in Problem<T> problem, in Choice<T> choice)
    {
        T helps = choice.HelpShare > 0;
        handover.Snr = T.Select(helps, choice.HandoverSnr, 1);
        handover.ResultSnr = T.Select(helps, choice.ResultSnr, 1);
        handover.Measure(problem, Link.Rate(handover.Snr, out _), Link.Rate(handover.ResultSnr, out _));
    }

    /// <summary>
    /// t2 = the least over both users of (1 − CPU power)/drain, with the drains of <see cref="PriceTrial{T}"/>.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T AffordableWorkTime(in Problem<T> problem, T flow)
    {
        T cpuPower2 = problem.Cpu2.Power(CpuRate2);
        T time = 1 + (flow * handover.Time);
        T drain1 = time + (flow * handover.Energy1);
        T drain2 = time + radioPower + (flow * handover.Energy2) + T.Max(problem.Cpu2.Power(HelpCpuRate) - cpuPower2, 0);
        T spare1 = 1 - problem.Cpu1.Power(CpuRate1);
        T spare2 = 1 - cpuPower2;

        // 1 − CPU power cancels when it is small. The user with the smaller drain then gets slack, which FitProcessors takes
        // back.
        spare1 += (spare1 < 0.05) & (drain1 < drain2) & 1e-10;
        spare2 += (spare2 < 0.05) & (drain2 < drain1) & 1e-10;
        return T.Max(T.Min(spare1 / drain1, spare2 / drain2), 0);
    }

    /// <summary>At a tie U1's bits go to the radio first, which makes t2_compute the least.</summary>
    [MethodImpl(Compiled.AsStep)]
    private void DivideWork(Scheme scheme, T workTime, T flow, T shared)
    {
        T radioTime = (RadioRate > 0) & workTime;
        T relayShare = scheme.Relays() ? T.Select(shared, T.Min(flow / RadioRate, 1), 1) : 0;
        T computed = T.Max(scheme.Relays() ? flow - RadioRate : flow, 0);
        T helpShare = scheme.Computes() ? (HelpCpuRate > 0) & T.Select(shared, T.Min(computed / HelpCpuRate, 1), 1) : 0;
        RelayTime = radioTime * relayShare;
        OffloadTime = radioTime - RelayTime;
        HelpTime = workTime * helpShare;

        T handedOver = (RelayTime * RadioRate) + (HelpTime * HelpCpuRate);
        HandoverTime = handedOver * handover.SendTime;
        ResultTime = handedOver * handover.ResultTime;
    }

    /// <summary>Gives the rest of the frame to harvesting, and slows a CPU whose user would still overspend.</summary>
    [MethodImpl(Compiled.AsStep)]
    private void FitProcessors(in Problem<T> problem, T workTime)
    {
        T handedOver = (RelayTime * RadioRate) + (HelpTime * HelpCpuRate);
        T cpuEnergy1 = problem.Cpu1.Power(CpuRate1);
        T cpuEnergy2 = problem.Cpu2.Power(CpuRate2) * (1 - HelpTime);
        T spent1 = cpuEnergy1 + (handedOver * handover.Energy1);
        T spent2 = cpuEnergy2 + (HelpTime * problem.Cpu2.Power(HelpCpuRate))
            + (workTime * radioPower) + (handedOver * handover.Energy2);

        T rest = T.Max(1 - workTime - HandoverTime - ResultTime, 0);
        HarvestTime = T.Min(T.Max(rest, T.Min(T.Max(spent1, spent2), rest + Rounding)), 1);
        T budget = HarvestTime * (1 + Rounding);
        CpuRate1 *= 1 - ((spent1 > budget) & T.Min((spent1 - HarvestTime) / cpuEnergy1, 1));
        CpuRate2 *= 1 - ((spent2 > budget) & T.Min((spent2 - HarvestTime) / cpuEnergy2, 1));
    }
}
