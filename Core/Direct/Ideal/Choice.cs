using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>Two energy prices, and the SNRs and CPU rates that are best at them. The times follow from the budgets.</summary>
internal struct Choice<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>α·P1, in the units of <see cref="Problem{T}"/>.</summary>
    public T Price1;

    /// <summary>β·P2. A second costs the sum of the two prices, since both users could harvest instead.</summary>
    public T Price2;
    public T HandoverSnr;
    public T ResultSnr;

    /// <summary>Zero where U2 does not send to the server.</summary>
    public T ServerSnr;
    public T CpuRate1;
    public T CpuRate2;

    /// <summary>The rate of U2's CPU on U1's bits.</summary>
    public T HelpCpuRate;

    /// <summary>The share of U2's capacity during t2 that goes to U1's bits: 0, 1, or in between at a tie.</summary>
    public T HelpShare;

    /// <summary>Where the search starts.</summary>
    public Guess<T> Start;

    public readonly T IsFinite
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Price1 + Price2 + (HandoverSnr + ResultSnr) + (ServerSnr + CpuRate1 + (CpuRate2 + HelpCpuRate)) < double.MaxValue;
    }
}
