using System.Numerics;
using WpMec.Numerics;

namespace WpMec.Direct;

/// <summary>
/// Newton's method on ln θ inside a bracket. Each lane searches for one cell, and takes the next cell when it is done,
/// so that a slow cell does not hold up its neighbours.
/// </summary>
internal struct PriceSearch<T>
    where T : unmanaged, IWide<T>
{
    private const double Tolerance = 1e-11;
    private const double WidestRatio = 1e150;
    private const int MostSteps = 100;

    private Problem<T> problem;
    private Trial<T> trial;
    private Choice<T> choice;
    private T ratio;
    private T low;
    private T high;
    private T reach;
    private T lastStep;
    private T stepBeforeLast;
    private T steps;

    /// <param name="rows">The cells to search for, as indices of lanes across <paramref name="problems"/>.</param>
    /// <param name="choices">Their starting prices, which the best choices replace.</param>
    public static void Run(Span<Problem<T>> problems, Scheme scheme, ReadOnlySpan<int> rows, Span<Choice<T>> choices)
    {
        PriceSearch<T> search = default;
        Span<int> rowOfLane = stackalloc int[T.Lanes];
        T active = 0;
        T set = ~(T)0;
        T clear = 0;
        uint free = (1u << T.Lanes) - 1;
        int next = 0;
        while (true)
        {
            T fresh = 0;
            for (; free != 0 && next < rows.Length; free &= free - 1)
            {
                int lane = BitOperations.TrailingZeroCount(free);
                (int vector, int place) = Math.DivRem(rowOfLane[lane] = rows[next++], T.Lanes);
                Lanes<T>.Copy(ref problems[vector], place, ref search.problem, lane);
                Lanes<T>.Copy(ref choices[vector], place, ref search.choice, lane);
                Lanes<T>.Copy(ref set, 0, ref fresh, lane);
            }

            active |= fresh;
            if (T.LanesSet(active) == 0)
            {
                return;
            }

            search.Start(fresh);
            T done = search.Step(scheme, active) & active;
            active &= ~done;
            free |= T.LanesSet(done);
            for (uint left = T.LanesSet(done); left != 0; left &= left - 1)
            {
                int lane = BitOperations.TrailingZeroCount(left);
                (int vector, int place) = Math.DivRem(rowOfLane[lane], T.Lanes);
                Lanes<T>.Copy(ref search.choice, lane, ref choices[vector], place);
            }
        }
    }

    private void Start(T fresh)
    {
        ratio = T.Select(fresh, T.Min(T.Max(choice.Price1 / choice.Price2, 1e-3), 1e100), ratio);
        low = T.Select(fresh, 1 / WidestRatio, low);
        high = T.Select(fresh, WidestRatio, high);
        reach = T.Select(fresh, 2, reach);
        lastStep = T.Select(fresh, 1e3, lastStep);
        stepBeforeLast = T.Select(fresh, 1e3, stepBeforeLast);
        steps = ~fresh & steps;
    }

    /// <returns>A mask of the lanes whose choice is final.</returns>
    private T Step(Scheme scheme, T active)
    {
        trial.Evaluate(problem, scheme, ratio, active);
        T tooLow = trial.Imbalance > 1;
        low = T.Select(tooLow, ratio, low);
        high = T.Select(tooLow, high, ratio);
        steps += 1;

        // Where one kind of work asks for a higher θ and the other for a lower one, a tie between them is the optimum.
        T opposed = problem.MayHelp & (trial.OwnExcess * trial.HelpExcess < 0);
        T tied = opposed & (T.Abs(trial.Helper.Preference - 1) < Tolerance);
        T balanced = T.Abs(trial.Imbalance - 1) < Tolerance;
        T surplus = T.Select(tooLow, trial.Price2 < problem.LeastPrice2, trial.Price1 < problem.LeastPrice1);
        T exhausted = (high < low * (1 + 1e-15)) | (steps > MostSteps);
        Record(tied);
        Advance(NewtonStep(tooLow, opposed), tooLow);
        return tied | balanced | surplus | exhausted;
    }

    private void Record(T tied)
    {
        choice.Price1 = trial.Price1;
        choice.Price2 = trial.Price2;
        choice.HandoverSnr = trial.Handover.Snr;
        choice.ResultSnr = trial.Handover.ResultSnr;
        choice.ServerSnr = T.Max(trial.Helper.Snr, 0);
        choice.HelpRate = trial.Helper.HelpCpuRate;
        choice.HelpShare = T.Select(tied, trial.OwnExcess / (trial.OwnExcess - trial.HelpExcess), trial.Helper.Helps & 1);
    }

    /// <summary>The length of the step in ln θ: to the balance, or to a tie that lies before it.</summary>
    private readonly T NewtonStep(T tooLow, T opposed)
    {
        T toBalance = T.Abs(WideMath.Log(trial.Imbalance)) / T.Max(0 - trial.ImbalanceSlope, 1e-300);
        T toTie = WideMath.Log(trial.Helper.Preference) / trial.Helper.PreferenceSlope * T.Select(tooLow, -1, 1);
        return T.Select(opposed & (toTie > 0), T.Min(toTie, toBalance), toBalance);
    }

    private void Advance(T length, T tooLow)
    {
        T far = ~(length < reach);
        length = T.Min(length, reach);
        reach = T.Select(far, reach * 2, reach);
        T proposed = ratio * WideMath.Exp(T.Select(tooLow, length, 0 - length));

        T closed = (low > 1 / WidestRatio) & (high < WidestRatio);
        T trusted = (proposed > low) & (proposed < high) & ~(closed & (length > stepBeforeLast * 0.5));
        ratio = T.Select(trusted, proposed, T.Sqrt(low * high));
        stepBeforeLast = lastStep;
        lastStep = T.Select(trusted, length, T.Min(WideMath.RoughLog2(high / low) * 0.35, 1e3));
    }
}
