namespace WpMec.Golden;

/// <summary>
/// A primal-dual interior-point method, with Mehrotra's predictor and corrector. Every iterate is feasible.
/// docs/golden.md describes it.
/// </summary>
internal sealed class PrimalDualMethod(ConvexProgram program)
{
    public const int DefaultStepLimit = 200;

    /// <summary>The relative duality gap that is enough. Much less would leave slacks that rounding swamps.</summary>
    public const double TargetGap = 2e-8;

    /// <summary>The path ends a little under the target, so that its last steps need not be exact.</summary>
    private const double FinalGap = 0.7 * TargetGap;

    /// <summary>The gap given to a start from nothing, whose objective may be a small part of the optimum.</summary>
    private const double ColdGap = 5;

    /// <summary>The most of any slack or multiplier that one step may take.</summary>
    private const double ToBoundary = 0.995;

    /// <summary>A step must leave each slack this share of what its tangent promised.</summary>
    private const double KeptShare = 0.25;

    /// <summary>No product of slack and multiplier may fall under this share of their aim, or later steps jam there.</summary>
    private const double LeastProduct = 1e-3;

    /// <summary>The path's end is reached once no slack changes by this share.</summary>
    private const double Settled = 1e-4;

    /// <summary>After a shorter step the iterate is off the central path, and the next step only returns to it.</summary>
    private const double ShortStep = 0.3;

    /// <summary>A step aims at no less than this share of the gap.</summary>
    private const double GreatestShrinkage = 0.01;

    private const double Backtracking = 0.6;
    private const double ShortestStep = 1e-12;

    private readonly double[] multipliers = new double[program.RowCount];

    // By row, as in NewtonSystem: a variable is the slack of its own positivity.
    private double[] slacks = new double[program.RowCount];
    private double[] trial = new double[program.RowCount];

    private bool needsCentring;

    public ReadOnlySpan<double> Point => slacks.AsSpan(0, program.Order);

    /// <summary>Whether the iterate is at the end of the central path.</summary>
    public bool HasArrived { get; private set; }

    /// <summary>The relative duality gap, were the multipliers exact.</summary>
    public double Gap => Dot(slacks, multipliers) / Objective;

    /// <summary>Many a warm start is optimal as it is, and needs none.</summary>
    private NewtonSystem Newton => field ??= new(program);

    private double Objective => Dot(program.Rewards, Point);

    /// <summary>0 for a constraint that the program left out.</summary>
    public double Multiplier(Constraint constraint) =>
        program.Constraints.IndexOf(constraint) is >= 0 and var index ? multipliers[program.Order + index] : 0;

    /// <summary>Goes to the program's own start. False if that is not inside, as where its numbers underflow.</summary>
    public bool StartCold()
    {
        program.Start.CopyTo(slacks);
        Array.Clear(multipliers);
        return Open(ColdGap);
    }

    /// <summary>Goes to a warm start as it is. False if rounding leaves it outside.</summary>
    public bool MoveTo(WarmStart start)
    {
        for (int row = 0; row < slacks.Length; row++)
        {
            (slacks[row], multipliers[row]) = (start.Point[program.Slots[row]], start.Multipliers[program.Slots[row]]);
        }

        return Evaluate(slacks);
    }

    /// <summary>Backs off from the boundary, where steps jam, as far as suits a start with this gap.</summary>
    public bool BackOff(double gap)
    {
        double share = Math.Min(0.5, gap);
        for (int i = 0; i < program.Order; i++)
        {
            slacks[i] += share * (program.Start[i] - slacks[i]);
        }

        return Open(gap);
    }

    public WarmStart ToWarmStart()
    {
        WarmStart start = new(new double[program.SlotCount], new double[program.SlotCount]);
        for (int row = 0; row < slacks.Length; row++)
        {
            (start.Point[program.Slots[row]], start.Multipliers[program.Slots[row]]) = (slacks[row], multipliers[row]);
        }

        return start;
    }

    /// <summary>False at the path's end, and where rounding allows no step.</summary>
    public bool Step()
    {
        if (HasArrived || !Newton.Factor(slacks, multipliers))
        {
            return false;
        }

        (double objective, double gap) = (Objective, Dot(slacks, multipliers));
        double final = FinalGap * objective / slacks.Length;
        double aim = Aim(final);
        double primalStep = MoveSlacks();
        if (primalStep == 0)
        {
            return false;
        }

        double step = Longest(Newton.MultiplierChanges, ToBoundary);

        // A gain beyond the gap shows that the multipliers understate it. Aiming lower still would jam short of the optimum.
        needsCentring = Math.Min(primalStep, step) < ShortStep || Objective - objective > gap;
        HasArrived = aim == final;
        for (int row = 0; row < slacks.Length; row++)
        {
            double moved = multipliers[row] * (1 + (step * Newton.MultiplierChanges[row]));
            multipliers[row] = Math.Max(moved, LeastProduct * aim / slacks[row]);
            HasArrived &= Math.Abs(Newton.SlackChanges[row]) < Settled;
        }

        return true;
    }

    /// <summary>The longest step, up to 1, that takes at most a share of each value.</summary>
    private static double Longest(double[] changes, double share)
    {
        double fall = share;
        foreach (double change in changes)
        {
            fall = -change > fall ? -change : fall;
        }

        return share / fall;
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>Adds a gap to the multipliers, spread evenly over the rows.</summary>
    private bool Open(double gap)
    {
        (HasArrived, needsCentring) = (false, false);
        bool isInside = Evaluate(slacks);
        double product = gap * Objective / slacks.Length;
        for (int row = 0; isInside && row < slacks.Length; row++)
        {
            multipliers[row] += product / slacks[row];
        }

        return isInside && product > 0;
    }

    /// <summary>The predictor: the further a step straight at the optimum would get, the lower the real step aims.</summary>
    /// <returns>The mean product to aim for.</returns>
    private double Aim(double final)
    {
        double mean = Dot(slacks, multipliers) / slacks.Length;
        bool isNearEnd = mean <= 1.3 * final;
        if (isNearEnd || needsCentring)
        {
            Array.Fill(Newton.Aims, isNearEnd ? final : mean);
            return Newton.Aims[0];
        }

        Newton.Solve();
        (double[] products, double[] primal, double[] dual) = (Newton.Products, Newton.SlackChanges, Newton.MultiplierChanges);
        (double primalStep, double dualStep, double left) = (Longest(primal, 1), Longest(dual, 1), 0);
        for (int row = 0; row < slacks.Length; row++)
        {
            left += products[row] * (1 + (primalStep * primal[row])) * (1 + (dualStep * dual[row]));
        }

        double reached = left / slacks.Length / mean;
        double aim = Math.Max(final, Math.Clamp(reached * reached, GreatestShrinkage, 1) * mean);
        for (int row = 0; row < slacks.Length; row++)
        {
            // The corrector: the product of the two changes, which the linearisation leaves out.
            Newton.Aims[row] = aim - (primalStep * dualStep * products[row] * primal[row] * dual[row]);
        }

        return aim;
    }

    /// <returns>The length of the step, or 0 for none.</returns>
    private double MoveSlacks()
    {
        Newton.Solve();
        double step = Longest(Newton.SlackChanges, ToBoundary);
        if (!Try(step))
        {
            // A straight step leaves a curved constraint. Aiming inward by what it missed saves 40 % of all steps.
            for (int row = program.Order; row < slacks.Length; row++)
            {
                Newton.Bends[row] = (((trial[row] / slacks[row]) - 1) / step) - Newton.SlackChanges[row];
            }

            Newton.Solve();
            for (step = Longest(Newton.SlackChanges, ToBoundary); !Try(step); step *= Backtracking)
            {
                if (!(step > ShortestStep))
                {
                    return 0;
                }
            }
        }

        (slacks, trial) = (trial, slacks);
        return step;
    }

    private bool Try(double step)
    {
        for (int i = 0; i < program.Order; i++)
        {
            trial[i] = slacks[i] * (1 + (step * Newton.SlackChanges[i]));
        }

        bool isGood = Evaluate(trial);
        for (int row = program.Order; row < slacks.Length; row++)
        {
            isGood &= trial[row] > KeptShare * slacks[row] * (1 + (step * Newton.SlackChanges[row]));
        }

        return isGood;
    }

    /// <summary>Fills in the constraints' rows from the variables', and says whether all are positive.</summary>
    private bool Evaluate(double[] rows)
    {
        bool isInside = true;
        for (int row = 0; row < rows.Length; row++)
        {
            if (row >= program.Order)
            {
                rows[row] = program.Constraints[row - program.Order].Slack(rows);
            }

            isInside &= rows[row] > 0;
        }

        return isInside;
    }
}
