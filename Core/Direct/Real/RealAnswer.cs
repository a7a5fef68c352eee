using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>Writes a frame and its bound as solutions, in SI units.</summary>
internal static class RealAnswer<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>How far a budget may be exceeded, so that rounding cannot cost a frugal CPU its energy.</summary>
    private const double Rounding = 1e-13;

    [MethodImpl(Compiled.AsStep)]
    public static void Write(
        in CellLanes<T> cell, in RealProblem<T> problem, Scheme scheme, ref PricedFrame<T> outcome, in SolutionLanes<T> to)
    {
        Supply<T> ownHarvest = new(Harvest: 1, Drawn: 0);
        WriteAllocation(cell, problem, (T)(scheme == Scheme.Joint ? 1 : 0) > 0, ref outcome.Frame, ownHarvest, ownHarvest, to);
        T bound = RealBound<T>.Of(problem, scheme, outcome.Price1, outcome.Price2);
        SiUnits<T>.WriteCertificate(cell, problem.Weights, bound, outcome.Price1, outcome.Price2, to);
    }

    /// <param name="joint">Set where U2 may both relay and compute.</param>
    [MethodImpl(Compiled.AsStep)]
    public static void WriteAllocation(
        in CellLanes<T> cell, in RealProblem<T> problem, T joint, ref Frame<T> frame, in Supply<T> first, in Supply<T> second,
        in SolutionLanes<T> to)
    {
        T helpRate = (frame.HelpTime > 0) & (frame.Helped / frame.HelpTime);
        PreferRelaying(ref frame, joint);
        WriteLinks(cell, problem, frame, to);
        T harvestTime = to[SolutionField.HarvestTime] * (1 + Rounding);
        WriteProcessors(cell, problem, frame, helpRate, (first.Budget(harvestTime), second.Budget(harvestTime)), to);
        SiUnits<T>.WriteRates(cell, frame.Relayed, frame.Offloaded, to);
    }

    /// <summary>
    /// U2 may as well compute its own bits and send U1's as the other way round, which makes t2_compute the least.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PreferRelaying(ref Frame<T> frame, T lanes)
    {
        T swapped = lanes & T.Min(frame.Helped, frame.Offloaded);
        frame.HelpTime = (frame.Helped > 0) & (frame.HelpTime * ((frame.Helped - swapped) / frame.Helped));
        (frame.Relayed, frame.Offloaded) = (frame.Relayed + swapped, frame.Offloaded - swapped);
    }

    [MethodImpl(Compiled.AsStep)]
    private static void WriteLinks(in CellLanes<T> cell, in RealProblem<T> problem, in Frame<T> frame, in SolutionLanes<T> to)
    {
        (T userLink, T serverLink) = (cell[CellField.UserLinkSnr], cell[CellField.ServerLinkSnr]);
        T snr = frame.UplinkSignal / frame.UplinkTime;
        T timePerBit = frame.UplinkTime / (frame.Relayed + frame.Offloaded);
        to[SolutionField.HandoverTime] = SiUnits<T>.Slot(
            frame.HandoverTime, frame.HandoverSignal / frame.HandoverTime, problem.Forward.TopSnr, userLink,
            out to[SolutionField.HandoverPower]);
        to[SolutionField.ResultTime] = SiUnits<T>.Slot(
            frame.ResultTime, frame.ResultSignal / frame.ResultTime, problem.Back.TopSnr, userLink,
                out to[SolutionField.ResultPower]);
        to[SolutionField.RelayTime] =
            SiUnits<T>.Slot(frame.Relayed * timePerBit, snr, problem.Uplink.TopSnr, serverLink, out to[SolutionField.RelayPower]);
        to[SolutionField.OffloadTime] =
            SiUnits<T>.Slot(
                frame.Offloaded * timePerBit, snr, problem.Uplink.TopSnr, serverLink, out to[SolutionField.OffloadPower]);
        to[SolutionField.HelpTime] = frame.HelpTime;
        SiUnits<T>.WriteFrame(T.Min(frame.HarvestTime, 1), to);
    }

    /// <summary>Each user computes with all the energy that it has left.</summary>
    [MethodImpl(Compiled.AsStep)]
    private static void WriteProcessors(
        in CellLanes<T> cell, in RealProblem<T> problem, in Frame<T> frame, T helpRate, in (T First, T Second) budget,
        in SolutionLanes<T> to)
    {
        T spent1 = Sending(problem.Forward, frame.HandoverTime, frame.HandoverSignal) + (frame.ResultTime * problem.Back.Receive);
        T spent2 = Sending(problem.Back, frame.ResultTime, frame.ResultSignal) + (frame.HandoverTime * problem.Forward.Receive)
            + Sending(problem.Uplink, frame.UplinkTime, frame.UplinkSignal) + (frame.HelpTime * problem.Cpu2.Power(helpRate));
        T helpTime = T.Min(frame.HelpTime, 1);
        T ownPower = (helpTime < 1) & ((budget.Second - spent2) / (1 - helpTime));
        (T, T, T) rates = (Affordable(problem.Cpu1, budget.First - spent1), Affordable(problem.Cpu2, ownPower), helpRate);
        SiUnits<T>.WriteProcessors(cell, problem.Cpu1.Cubic, problem.Cpu2.Cubic, rates, helpTime, to);
    }

    /// <summary>A CPU that has only the allowance for rounding to run on is off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Affordable(in RealProcessor<T> cpu, T power)
    {
        T rate = cpu.Sustained(power);
        return (rate > cpu.LocalRate * (Rounding * 10)) & rate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Sending(in Radio<T> radio, T time, T signal) => (time * radio.Circuit) + (signal / radio.Gain);
}

/// <summary>A user's energy for a frame.</summary>
/// <param name="Harvest">Per second of t0.</param>
/// <param name="Drawn">From its store; negative for what it puts there.</param>
internal readonly record struct Supply<T>(T Harvest, T Drawn)
    where T : unmanaged, IWide<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Budget(T harvestTime) => (Harvest * harvestTime) + Drawn;
}
