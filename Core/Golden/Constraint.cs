using System.Runtime.CompilerServices;

namespace WpMec.Golden;

/// <summary>An allowance, plus at most one link's capacity, less linear and cubic uses. This slack must stay positive.</summary>
internal sealed class Constraint(double allowance = 0)
{
    public const int MaxTerms = 8;

    private TermArray terms;
    private int count;
    private RadioLink? link;

    public ReadOnlySpan<Term> Terms => terms[..count];

    /// <summary>Starts from what a link carries. Its time and energy are the first two terms.</summary>
    public static Constraint CapacityOf(RadioLink link, Variable time, Variable energy) =>
        new Constraint { link = time.Exists ? link : null }.With(time, 0, 0).With(energy, 0, 0);

    public Constraint Plus(Variable variable, double coefficient) => With(variable, coefficient, 0);

    public Constraint Less(Variable variable, double coefficient = 1) =>
        coefficient == 0 ? this : With(variable, -coefficient, 0);

    /// <summary>Takes off the energy of a CPU that spreads its cycles over a time.</summary>
    public Constraint LessComputing(Cpu processor, Variable cycles, double time) =>
        With(cycles, -processor.CycleEnergy, -processor.Capacitance / (time * time));

    /// <summary>Takes off what a sender's amplifier and circuit draw.</summary>
    public Constraint LessSending(in Transmission slot) =>
        Less(slot.Energy, 1 / slot.Link.Efficiency).Less(slot.Time, slot.Link.CircuitPower);

    public double Slack(double[] point)
    {
        double slack = allowance + (link?.Capacity(point[terms[0].Index], point[terms[1].Index]) ?? 0);
        foreach (ref readonly Term term in Terms)
        {
            double value = point[term.Index];
            slack += (term.Linear + (term.Cubic * value * value)) * value;
        }

        return slack;
    }

    /// <summary>
    /// Gives the gradient of log(slack), a value a term, and adds its negated Hessian, weighted, to a dense matrix. Both are
    /// taken with respect to relative changes of the variables, so they have no units, whatever the magnitudes of the problem.
    /// </summary>
    public void Differentiate(
        ReadOnlySpan<double> point, double slack, double weight, Span<double> gradient, Span<double> hessian)
    {
        int order = point.Length;
        double perSlack = 1 / slack;
        ReadOnlySpan<Term> used = Terms;
        for (int i = 0; i < used.Length; i++)
        {
            double value = point[used[i].Index];
            double cube = used[i].Cubic * value * value * value * perSlack;
            gradient[i] = (used[i].Linear * value * perSlack) + (3 * cube);
            hessian[used[i].Index * (order + 1)] -= 6 * cube * weight;
        }

        if (link is { } radio)
        {
            DifferentiateLink(radio, point, perSlack, weight, gradient, hessian);
        }

        for (int i = 0; i < used.Length; i++)
        {
            Span<double> column = hessian.Slice(used[i].Index * order, order);
            for (int j = 0; j < used.Length; j++)
            {
                column[used[j].Index] += weight * gradient[i] * gradient[j];
            }
        }
    }

    /// <summary>Adds a multiple of a gradient, which has a value a term, to a vector with a value a variable.</summary>
    public void AddScaled(ReadOnlySpan<double> gradient, double factor, Span<double> vector)
    {
        for (int i = 0; i < count; i++)
        {
            vector[terms[i].Index] += factor * gradient[i];
        }
    }

    /// <summary>The slope, by a gradient, along a direction.</summary>
    public double Along(ReadOnlySpan<double> gradient, ReadOnlySpan<double> direction)
    {
        double slope = 0;
        for (int i = 0; i < count; i++)
        {
            slope += direction[terms[i].Index] * gradient[i];
        }

        return slope;
    }

    private void DifferentiateLink(
        RadioLink radio, ReadOnlySpan<double> point, double perSlack, double weight, Span<double> gradient, Span<double> hessian)
    {
        (int time, int energy, int order) = (terms[0].Index, terms[1].Index, point.Length);
        double snr = radio.SnrPerWatt * (point[energy] / point[time]);
        double signalShare = snr / (1 + snr);
        gradient[1] = point[time] * radio.BitsPerNat * signalShare * perSlack;
        gradient[0] = (radio.Capacity(point[time], point[energy]) * perSlack) - gradient[1];

        // Scaling time and energy alike scales the capacity, so only their ratio has curvature.
        double curvature = weight * gradient[1] * signalShare;
        hessian[(time * order) + time] += curvature;
        hessian[(energy * order) + energy] += curvature;
        hessian[(time * order) + energy] -= curvature;
        hessian[(energy * order) + time] -= curvature;
    }

    private Constraint With(Variable variable, double linear, double cubic)
    {
        if (variable.Exists)
        {
            terms[count++] = new(variable.Index, linear, cubic);
        }

        return this;
    }

    internal readonly record struct Term(int Index, double Linear, double Cubic);

    [InlineArray(MaxTerms)]
    private struct TermArray
    {
        private Term first;
    }
}
