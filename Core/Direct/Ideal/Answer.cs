using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;
using static WpMec.SolutionField;

namespace WpMec.Direct.Ideal;

/// <summary>Writes a choice's allocation and bound as solutions, in SI units.</summary>
internal static class Answer<T>
    where T : unmanaged, IWide<T>
{
    [MethodImpl(Compiled.AsStep)]
    public static void Write(
        in CellLanes<T> cell, in Problem<T> problem, Scheme scheme, in Choice<T> choice, in SolutionLanes<T> to)
    {
        Allocation<T> allocation = default;
        allocation.Recover(problem, scheme, choice);
        T bound = DualBound<T>.Of(problem, scheme, choice);

        (T, T, T) cpuRates = (allocation.CpuRate1, allocation.CpuRate2, allocation.HelpCpuRate);
        SiUnits<T>.WriteProcessors(cell, problem.Cpu1, problem.Cpu2, cpuRates, allocation.HelpTime, to);
        WriteLinks(cell, choice, allocation, to);
        SiUnits<T>.WriteRates(
            cell, allocation.RelayTime * allocation.RadioRate, allocation.OffloadTime * allocation.RadioRate, to);
        SiUnits<T>.WriteCertificate(cell, problem.Weights, bound, choice.Price1, choice.Price2, to);
    }

    [MethodImpl(Compiled.AsStep)]
    private static void WriteLinks(in CellLanes<T> cell, in Choice<T> choice, in Allocation<T> allocation, in SolutionLanes<T> to)
    {
        (T userLink, T serverLink, T any) = (cell[CellField.UserLinkSnr], cell[CellField.ServerLinkSnr], double.MaxValue);
        to[HandoverTime] = SiUnits<T>.Slot(allocation.HandoverTime, choice.HandoverSnr, any, userLink, out to[HandoverPower]);
        to[ResultTime] = SiUnits<T>.Slot(allocation.ResultTime, choice.ResultSnr, any, userLink, out to[ResultPower]);
        to[RelayTime] = SiUnits<T>.Slot(allocation.RelayTime, choice.ServerSnr, any, serverLink, out to[RelayPower]);
        to[OffloadTime] = SiUnits<T>.Slot(allocation.OffloadTime, choice.ServerSnr, any, serverLink, out to[OffloadPower]);
        SiUnits<T>.WriteFrame(allocation.HarvestTime, to);
    }
}
