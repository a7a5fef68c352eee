using MathNet.Numerics.Providers.LinearAlgebra;

namespace WpMec.Golden;

/// <summary>
/// A primal interior-point method: Newton steps on weight·objective + Σ log(slack) + Σ log(variable), for a growing weight.
/// Every iterate is strictly feasible, so the point is usable even if the method stops early.
/// </summary>
internal sealed class BarrierMethod
{
    public const int DefaultStepLimit = 400;

    // The path: the first weight (times the objective), its growth, and the relative gap at which the path ends.
    private const double FirstWeight = 3;
    private const double WeightGrowth = 10;
    private const double TargetGap = 2e-8;

    // Squared Newton decrements: near enough to go on, near enough for full steps, and near enough for good multipliers.
    private const double Centred = 0.5;
    private const double FullStepDecrement = 0.1;
    private const double FinallyCentred = 1e-3;

    // The line search. A step that used up most of a slack would leave Newton's method crawling along a curved boundary.
    private const double SufficientGain = 0.3;
    private const double SlackKept = 0.25;
    private const double ShortestStep = 1e-12;

    // A flat optimum makes the Newton matrix singular to rounding. This much more on its diagonal keeps it definite.
    private const double Regularisation = 1e-14;

    private readonly Constraint[] constraints;
    private readonly double[] rewards;
    private readonly double[] slackGradients;
    private readonly double[] hessian;
    private readonly double[] gradient;
    private readonly double[] direction;
    private double[] point;
    private double[] slacks;
    private double[] trialPoint;
    private double[] trialSlacks;
    private double weight;
    private int steps;

    public BarrierMethod(ConvexProgram program)
    {
        constraints = [.. program.Constraints];
        rewards = [.. program.Rewards];
        point = [.. program.Start];
        slacks = Array.ConvertAll(constraints, constraint => constraint.Slack(point));
        slackGradients = new double[constraints.Length * Constraint.MaxTerms];
        hessian = new double[point.Length * point.Length];
        gradient = new double[point.Length];
        direction = new double[point.Length];
        trialPoint = new double[point.Length];
        trialSlacks = new double[slacks.Length];
    }

    public ReadOnlySpan<double> Point => point;

    private double Objective => ManagedLinearAlgebraProvider.Instance.DotProduct(rewards, point);

    /// <summary>Follows the central path. False if the steps ran out or the arithmetic broke down before its end.</summary>
    public bool Maximise(int stepLimit = DefaultStepLimit)
    {
        if (Array.TrueForAll(rewards, reward => reward == 0))
        {
            return true;
        }

        weight = FirstWeight / Objective;
        double firstStep = 1;
        while (true)
        {
            // On the path, the optimum is at most (number of logarithms) / weight away.
            double finalWeight = (point.Length + slacks.Length) / (TargetGap * Objective);
            bool isLast = weight >= finalWeight / 2;
            if (!Centre(firstStep, isLast, stepLimit))
            {
                return false;
            }

            if (isLast)
            {
                return true;
            }

            // Newton's step overshoots the path by the factor by which the weight has grown.
            double growth = Math.Min(WeightGrowth, finalWeight / weight);
            weight *= growth;
            firstStep = 1 / growth;
        }
    }

    /// <summary>The Lagrange multiplier as the last Newton step predicts it; 0 for a constraint that was left out.</summary>
    public double Multiplier(Constraint constraint)
    {
        int row = Array.IndexOf(constraints, constraint);
        if (row < 0)
        {
            return 0;
        }

        double slackChange = 0;
        for (int i = 0; i < constraint.Terms.Length; i++)
        {
            slackChange += SlackGradient(row)[i] * direction[constraint.Terms[i].Index];
        }

        return Math.Max(0, 1 - slackChange) / (weight * slacks[row]);
    }

    private bool Centre(double firstStep, bool isLast, int stepLimit)
    {
        for (double step = firstStep; steps < stepLimit; step = 1)
        {
            steps++;
            double decrement = FindDirection();
            if (isLast && decrement <= FinallyCentred)
            {
                // The step is not taken: the multipliers need the point and the direction to belong together.
                return true;
            }

            if (!double.IsFinite(decrement) || !Advance(decrement <= FullStepDecrement ? 1 : step, decrement))
            {
                return false;
            }

            if (!isLast && decrement <= Centred)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Solves for the Newton step, as a relative change of each variable, and returns the squared decrement.</summary>
    private double FindDirection()
    {
        BuildNewtonSystem();
        gradient.CopyTo(direction, 0);
        ManagedLinearAlgebraProvider algebra = ManagedLinearAlgebraProvider.Instance;
        try
        {
            algebra.CholeskyFactor(hessian, point.Length);
        }
        catch (ArgumentException)
        {
            // MathNet's only way to say that the matrix is not positive definite.
            return double.NaN;
        }

        algebra.CholeskySolveFactored(hessian, point.Length, direction, 1);
        return algebra.DotProduct(gradient, direction);
    }

    private void BuildNewtonSystem()
    {
        Array.Clear(hessian);
        for (int i = 0; i < point.Length; i++)
        {
            gradient[i] = (weight * (rewards[i] * point[i])) + 1;
        }

        for (int row = 0; row < constraints.Length; row++)
        {
            Span<double> slackGradient = SlackGradient(row);
            constraints[row].Differentiate(point, slacks[row], slackGradient, hessian);
            ReadOnlySpan<Constraint.Term> terms = constraints[row].Terms;
            for (int i = 0; i < terms.Length; i++)
            {
                gradient[terms[i].Index] += slackGradient[i];
            }
        }

        for (int diagonal = 0; diagonal < hessian.Length; diagonal += point.Length + 1)
        {
            hessian[diagonal] = (hessian[diagonal] * (1 + Regularisation)) + 1;
        }
    }

    /// <summary>Halves the step until it stays inside and gains enough. Near the path, rounding hides a sure gain.</summary>
    private bool Advance(double step, double decrement)
    {
        double slackKept = SlackKept * step;
        for (; step >= ShortestStep; step /= 2)
        {
            if (TryStep(step, slackKept, out double gain)
                && (decrement <= FullStepDecrement || gain >= SufficientGain * step * decrement))
            {
                (point, trialPoint) = (trialPoint, point);
                (slacks, trialSlacks) = (trialSlacks, slacks);
                return true;
            }
        }

        return false;
    }

    private bool TryStep(double step, double slackKept, out double gain)
    {
        gain = 0;
        double barrierRatio = 1;
        for (int i = 0; i < point.Length; i++)
        {
            double change = step * direction[i];
            trialPoint[i] = point[i] * (1 + change);
            if (!(trialPoint[i] > 0))
            {
                return false;
            }

            gain += weight * (rewards[i] * point[i]) * change;
            barrierRatio *= 1 + change;
        }

        for (int row = 0; row < constraints.Length; row++)
        {
            trialSlacks[row] = constraints[row].Slack(trialPoint);
            if (!(trialSlacks[row] > slackKept * slacks[row]))
            {
                return false;
            }

            barrierRatio *= trialSlacks[row] / slacks[row];
        }

        gain += Math.Log(barrierRatio);
        return true;
    }

    private Span<double> SlackGradient(int row) => slackGradients.AsSpan(row * Constraint.MaxTerms, Constraint.MaxTerms);
}
