using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Direct.Real;
using WpMec.Numerics;

namespace WpMec.Stores.Kernel;

/// <summary>
/// A frame's best use at given prices of energy. Energy is in joules, a rate in nats per second and hertz, and the weights are
/// the cell's. With a store, the best use of a second need not be harvesting. See "Energy stores" in docs/derivation.md.
/// </summary>
internal struct StoreProblem<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Time is never quite free, since a bit would then be sent at an SNR of zero.</summary>
    private const double LeastTimePrice = 1e-60;

    /// <summary>
    /// Nothing is bought at this price. An ideal CPU runs at any price, so a user without energy would always overspend.
    /// </summary>
    private const double ProhibitivePrice = 1e40;

    public RealProblem<T> Devices;
    public T Harvest1;
    public T Harvest2;
    public SchemeLanes<T> Scheme;

    private T topSnr;

    /// <summary>The last help that was tried, per second of the frame. Dinkelbach's method goes on from it.</summary>
    private (T Gain, T Energy1, T Energy2) lastHelp;

    /// <summary>What stays the same from frame to frame.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void LoadDevices(in CellLanes<T> cell, in SchemeLanes<T> scheme)
    {
        Scheme = scheme;
        Devices.Cpu1.Load(cell, harvest: 1, cell[CellField.Capacitance1], cell[CellField.MaxFrequency1]);
        Devices.Cpu2.Load(cell, harvest: 1, cell[CellField.Capacitance2], cell[CellField.MaxFrequency2]);
        Devices.ResultRatio = T.Max(cell[CellField.ResultRatio], 0);
        (Devices.Weights.First, Devices.Weights.Second) = (cell[CellField.Weight1], cell[CellField.Weight2]);
        topSnr = Radio<T>.SnrAtTopRate(cell);
    }

    [MethodImpl(Compiled.AsStep)]
    public void LoadLinks(in CellLanes<T> cell)
    {
        (Harvest1, Harvest2, lastHelp) = (cell[CellField.HarvestPower1], cell[CellField.HarvestPower2], default);
        Devices.Uplink.Load(cell, cell[CellField.ServerLinkSnr], topSnr, senderHarvest: 1, receiverHarvest: 1);
        Devices.Uplink.KeepOnly(Scheme.Sends & Works(Devices.Uplink), otherTopSnr: 0);
        Devices.Forward.Load(cell, cell[CellField.UserLinkSnr], topSnr, senderHarvest: 1, receiverHarvest: 1);
        Devices.MayHelp =
            (Scheme.Relays | Scheme.Computes) & Works(Devices.Forward) & (Devices.Weights.First > Devices.Weights.Second);
        Devices.Forward.KeepOnly(Devices.MayHelp, otherTopSnr: 1);
        Devices.Back = Devices.Forward;
    }

    /// <summary>Everybody harvests, and nobody spends.</summary>
    [MethodImpl(Compiled.AsStep)]
    public readonly void Rest(out Draft<T> draft)
    {
        draft = default;
        (draft.Frame.HarvestTime, draft.Net1, draft.Net2) = (1, Harvest1, Harvest2);
    }

    /// <summary>Fills in all of a draft but its surpluses. Its value is its weighted rate.</summary>
    /// <returns>The dual function D(α, β), from above. A further call at the same prices brings it nearer.</returns>
    [MethodImpl(Compiled.AsStep)]
    public T Respond(T price1, T price2, ref Draft<T> draft)
    {
        (T weight1, T weight2) = (Devices.Weights.First, Devices.Weights.Second);
        T ownWorth = Worth(weight2, price2);
        (T rate1, T rate2) = (Devices.Cpu1.BestRate(Worth(weight1, price1)), Devices.Cpu2.BestRate(ownWorth));
        (T power1, T power2) = (Devices.Cpu1.Power(rate1), Devices.Cpu2.Power(rate2));
        T computing = (weight1 * rate1) - (price1 * power1) + ((weight2 * rate2) - (price2 * power2));

        Work<T> work = default;
        Devices.Uplink.Send(ownWorth, double.MaxValue, out work.Uplink);
        (work.Time, work.Energy2) = (1, work.Uplink.Draw);
        T harvesting = (price1 * Harvest1) + (price2 * Harvest2);
        T earned = (weight2 * work.Uplink.Rate) - (price2 * work.Energy2);
        T second = T.Max(T.Max(harvesting, earned), LeastTimePrice);
        if (T.LanesSet(Devices.MayHelp) != 0)
        {
            second = TryHelping(price1, price2, (rate2, power2), second, ref work, ref earned);
        }

        T workTime = (earned > harvesting) & (1 / work.Time);
        work.Fill(ref draft.Frame, workTime, rate1, rate2);
        draft.Value = (weight1 * draft.Frame.Rate1) + (weight2 * draft.Frame.Rate2);
        draft.Net1 = (Harvest1 * draft.Frame.HarvestTime) - power1 - (workTime * work.Energy1);
        draft.Net2 = (Harvest2 * draft.Frame.HarvestTime) - power2 - (workTime * work.Energy2);
        return second + computing;
    }

    /// <summary>The energy that a unit of rate is worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Worth(T weight, T price) => (price < ProhibitivePrice) & (weight / price);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Works(in Radio<T> radio) => (radio.Gain > Negligible.Rate) & (radio.TopRate > Negligible.Rate);

    /// <summary>
    /// One step of Dinkelbach's method for the most that a second of help earns. It replaces work that earns less.
    /// </summary>
    /// <param name="own">U2's CPU on its own bits.</param>
    /// <param name="timePrice">What a second earns without help.</param>
    /// <returns>A price of time at which no work makes a profit.</returns>
    [MethodImpl(Compiled.AsStep)]
    private T TryHelping(T price1, T price2, in (T Rate, T Power) own, T timePrice, ref Work<T> work, ref T earned)
    {
        (T weight1, T weight2) = (Devices.Weights.First, Devices.Weights.Second);
        timePrice = T.Max(lastHelp.Gain - (price1 * lastHelp.Energy1) - (price2 * lastHelp.Energy2), timePrice);
        Work<T> help = default;
        help.Transfer.Choose(Devices, timePrice, price1, price2);
        T margin = weight1
            - (timePrice * help.Transfer.Time) - (price1 * help.Transfer.Energy1) - (price2 * help.Transfer.Energy2);
        T pays = Devices.MayHelp & (margin > weight2);
        Devices.Uplink.Send(T.Select(pays & Scheme.Relays, margin, weight2) / price2, double.MaxValue, out help.Uplink);
        help.Relayed = pays & Scheme.Relays & help.Uplink.Rate;
        help.Helped = pays & Scheme.Computes & Devices.Cpu2.BestRate(Worth(margin, price2));

        (T flow, T computes) = (help.Relayed + help.Helped, help.Helped > 0);
        T helps = flow > 0;
        help.Time = 1 + (flow * help.Transfer.Time);
        help.Energy1 = flow * help.Transfer.Energy1;
        help.Energy2 =
            help.Uplink.Draw + (flow * help.Transfer.Energy2) + (computes & (Devices.Cpu2.Power(help.Helped) - own.Power));
        T gain = (weight1 * flow) + (weight2 * (help.Uplink.Rate - help.Relayed - (computes & own.Rate)));
        T profit = gain - (price1 * help.Energy1) - (price2 * help.Energy2);

        T share = 1 / help.Time;
        Members<T>.Take(ref lastHelp, helps, (gain * share, help.Energy1 * share, help.Energy2 * share));
        T better = helps & (profit * share > earned);
        Members<T>.Take(ref work, better, help);
        earned = T.Select(better, profit * share, earned);
        return T.Max(helps & (profit - (timePrice * flow * help.Transfer.Time)), timePrice);
    }
}
