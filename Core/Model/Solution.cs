using System.Runtime.InteropServices;

namespace WpMec;

/// <summary>A feasible allocation of one frame, with the bound that shows how near the optimum it is.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Solution
{
    /// <summary>w1·x1 + w2·x2 of this allocation, in bit/s.</summary>
    public double Wscr { get; init; }

    /// <summary>A proven bound on the <see cref="ObjectiveValue"/> of every feasible allocation, in bit/s.</summary>
    public double UpperBound { get; init; }

    /// <summary>x1: U1's computation rate, in bit/s.</summary>
    public double Rate1 { get; init; }

    /// <summary>x2: U2's computation rate, in bit/s.</summary>
    public double Rate2 { get; init; }

    /// <summary>b11: U1's bits that U1 computes.</summary>
    public double LocalBits1 { get; init; }

    /// <summary>b12: U1's bits that U2 computes.</summary>
    public double HelpedBits { get; init; }

    /// <summary>b10: U1's bits that the server computes.</summary>
    public double RelayedBits { get; init; }

    /// <summary>b22: U2's bits that U2 computes.</summary>
    public double LocalBits2 { get; init; }

    /// <summary>b20: U2's bits that the server computes.</summary>
    public double OffloadedBits { get; init; }

    /// <summary>t0, in seconds of the 1 s frame.</summary>
    public double HarvestTime { get; init; }

    /// <summary>t1: U1 sends to U2.</summary>
    public double HandoverTime { get; init; }

    /// <summary>t2 = max(t2_compute, t2_relay + t2_own).</summary>
    public double WorkTime { get; init; }

    /// <summary>t2_relay: U2 sends U1's bits to the server.</summary>
    public double RelayTime { get; init; }

    /// <summary>t2_own: U2 sends its own bits to the server.</summary>
    public double OffloadTime { get; init; }

    /// <summary>t2_compute, the paper's z: U2 computes for U1.</summary>
    public double HelpTime { get; init; }

    /// <summary>t3: U2 returns the result to U1.</summary>
    public double ResultTime { get; init; }

    /// <summary>p1, in W.</summary>
    public double HandoverPower { get; init; }

    /// <summary>p2_relay, in W.</summary>
    public double RelayPower { get; init; }

    /// <summary>p2_own, in W.</summary>
    public double OffloadPower { get; init; }

    /// <summary>p3, in W.</summary>
    public double ResultPower { get; init; }

    /// <summary>f1, in Hz.</summary>
    public double Frequency1 { get; init; }

    /// <summary>f2: U2's CPU frequency on its own bits, in Hz.</summary>
    public double Frequency2 { get; init; }

    /// <summary>f2c: U2's CPU frequency on U1's bits, in Hz.</summary>
    public double HelpFrequency { get; init; }

    /// <summary>α: what one more joule at U1 adds to the objective, in bit/J.</summary>
    public double EnergyPrice1 { get; init; }

    /// <summary>β: what one more joule at U2 adds to the objective, in bit/J.</summary>
    public double EnergyPrice2 { get; init; }

    /// <summary>
    /// The value of <see cref="Objective"/> at this allocation, in bit/s. For the weighted sum it is <see cref="Wscr"/>.
    /// </summary>
    public double ObjectiveValue { get => Objective == Objective.Sum ? Wscr : field; init; }

    /// <summary>What was maximised.</summary>
    public Objective Objective { get => (Objective)ObjectiveCode; init => ObjectiveCode = (int)value; }

    /// <summary>A double like every other member, so that a batch can hold it as a column.</summary>
    private double ObjectiveCode { get; init; }

    /// <summary>
    /// The most by which the optimum can exceed <see cref="ObjectiveValue"/>, as a share of <see cref="UpperBound"/>.
    /// </summary>
    public double RelativeGap => Certificate.RelativeGap(ObjectiveValue, UpperBound);

    /// <summary>Whether the gap is within what <paramref name="method"/> promises: 1e-7 for direct, 2e-4 for golden.</summary>
    public bool IsCertified(Method method = Method.Direct) => RelativeGap <= Certificate.Tolerance(method);
}
