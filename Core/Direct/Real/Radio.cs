using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>A link between real radios, in the solver's units. At an SNR x its rate is ln(1 + x).</summary>
internal struct Radio<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>The most that <see cref="Link.SnrForProfit"/> is fitted for. It stands in for no cap too.</summary>
    private const double Boundless = 1e280;

    /// <summary>The SNR while the amplifier draws what the sender harvests.</summary>
    public T Gain;

    /// <summary>The SNR at p_max or at rate_max, whichever is less.</summary>
    public T TopSnr;
    public T TopRate;

    /// <summary>p_circuit over the sender's harvested power.</summary>
    public T Circuit;

    /// <summary>p_receive over the receiver's harvested power.</summary>
    public T Receive;

    /// <param name="snrAtTopRate">See <see cref="SnrAtTopRate"/>.</param>
    [MethodImpl(Compiled.AsStep)]
    public void Load(in CellLanes<T> cell, T snrPerWatt, T snrAtTopRate, T senderHarvest, T receiverHarvest)
    {
        Gain = snrPerWatt * cell[CellField.AmplifierEfficiency] * senderHarvest;
        TopSnr = T.Min(snrPerWatt * cell[CellField.MaxPower], snrAtTopRate);
        TopRate = Link.Rate(TopSnr, out _);
        Circuit = cell[CellField.CircuitPower] / senderHarvest;
        Receive = cell[CellField.ReceivePower] / receiverHarvest;
    }

    /// <summary>e^rate − 1 at rate_max, with a series where that would cancel.</summary>
    public static T SnrAtTopRate(in CellLanes<T> cell)
    {
        T rate = cell[CellField.MaxRate] / SiUnits<T>.RateUnit(cell);
        T series = rate * (1 + (rate * (0.5 + (rate * ((1.0 / 6) + (rate * ((1.0 / 24) + (rate * (1.0 / 120)))))))));
        return T.Min(T.Select(rate < 4e-3, series, WideMath.Exp(rate) - 1), Boundless);
    }

    /// <summary>
    /// Makes it a harmless link that costs nothing and has the given top SNR, wherever it is not <paramref name="used"/>.
    /// </summary>
    [MethodImpl(Compiled.AsStep)]
    public void KeepOnly(T used, T otherTopSnr)
    {
        Gain = T.Select(used, Gain, 1);
        TopSnr = T.Select(used, TopSnr, otherTopSnr);
        TopRate = T.Select(used, TopRate, otherTopSnr);
        (Circuit, Receive) = (used & Circuit, used & Receive);
    }

    /// <summary>The sender's power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Draw(T snr) => Circuit + (snr / Gain);

    /// <summary>The link's profit at the SNR where a bit costs least, in time and in both users' energy, caps aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T CheapestProfit(T timePrice, T senderPrice, T receiverPrice) =>
        T.Min((((timePrice + (receiverPrice * Receive)) / senderPrice) + Circuit) * Gain, Boundless);

    /// <returns>The SNR, held to the caps.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Clip(T snr, T rate, out T clippedRate)
    {
        clippedRate = T.Select(snr < TopSnr, rate, TopRate);
        return T.Min(snr, TopSnr);
    }

    /// <summary>A little over the SNR at which a second of sending earns <paramref name="profit"/>, in units of energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T SnrAbove(T profit) => Link.GuessSnr(T.Min((profit + Circuit) * Gain, Boundless)) * 1.02;

    /// <summary>The most profitable way to send bits of this worth, at an SNR up to <paramref name="mostSnr"/>.</summary>
    [MethodImpl(Compiled.AsStep)]
    public readonly void Send(T worth, T mostSnr, out Burst<T> burst)
    {
        T snr = T.Max(T.Min((worth * Gain) - 1, T.Min(mostSnr, TopSnr)), 0);
        (T rate, T draw) = (Link.Rate(snr, out _), Draw(snr));
        T on = (worth * rate) > draw;
        (burst.Snr, burst.Rate, burst.Draw) = (on & snr, on & rate, on & draw);
    }
}

/// <summary>A second of sending. All are zero where the radio is better off.</summary>
internal struct Burst<T>
    where T : unmanaged, IWide<T>
{
    public T Snr;
    public T Rate;
    public T Draw;
}
