using System.Runtime.CompilerServices;
using WpMec.Direct.Real;
using WpMec.Numerics;

namespace WpMec.Stores.Kernel;

/// <summary>A second of t2 at fixed powers and frequencies, with the t1 and t3 that go with it.</summary>
internal struct Work<T>
    where T : unmanaged, IWide<T>
{
    public Burst<T> Uplink;
    public Transfer<T> Transfer;

    /// <summary>U1's bits that U2's radio and its CPU take.</summary>
    public T Relayed;
    public T Helped;

    /// <summary>t1 + t2 + t3.</summary>
    public T Time;

    /// <summary>Beyond what the CPUs would spend on their own bits.</summary>
    public T Energy1;
    public T Energy2;

    /// <summary>A frame that is all this work, or all harvesting where <paramref name="workTime"/> is zero.</summary>
    [MethodImpl(Compiled.AsStep)]
    public readonly void Fill(ref Frame<T> frame, T workTime, T cpuRate1, T cpuRate2)
    {
        (frame.Helped, frame.Relayed) = (workTime * Helped, workTime * Relayed);
        T handedOver = frame.Helped + frame.Relayed;
        frame.HarvestTime = T.Select(workTime > 0, 0, 1);
        (frame.HandoverTime, frame.ResultTime) = (handedOver * Transfer.SendTime, handedOver * Transfer.ResultTime);
        (frame.UplinkTime, frame.HelpTime) = ((Uplink.Rate > 0) & workTime, (Helped > 0) & workTime);
        (frame.HandoverSignal, frame.ResultSignal) = (frame.HandoverTime * Transfer.Snr, frame.ResultTime * Transfer.ResultSnr);
        frame.UplinkSignal = frame.UplinkTime * Uplink.Snr;
        frame.Offloaded = workTime * (Uplink.Rate - Relayed);
        frame.Rate1 = cpuRate1 + handedOver;
        frame.Rate2 = (cpuRate2 * (1 - frame.HelpTime)) + frame.Offloaded;
    }
}
