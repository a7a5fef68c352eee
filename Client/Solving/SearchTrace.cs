using WpMec.Golden;

namespace WpMec.Client.Solving;

/// <summary>Shows the golden method step by step: over z for the weighted sum, and over weights for a fair objective.</summary>
internal static class SearchTrace
{
    public static void Print(GoldenResult search, Scheme scheme, TextWriter output)
    {
        if (search.Trials.Count > 0)
        {
            PrintTrials(search, scheme, output);
        }
        else
        {
            PrintSteps(search, scheme, output);
        }

        if (!search.Converged)
        {
            output.WriteLine("* marks an inner solve that did not converge.");
        }

        output.WriteLine();
    }

    private static void PrintSteps(GoldenResult search, Scheme scheme, TextWriter output)
    {
        output.WriteLine($"Golden-section search over z = t2_compute, {scheme.Name()} scheme");
        output.WriteLine(search.Steps.Count == 0
            ? "No steps are needed: U2 cannot compute for U1, so z = 0."
            : $"{"step",4} {"lower",9} {"upper",9} {"left z",10} {"S(left)",14}  {"right z",9} {"S(right)",14}");
        foreach ((int index, GoldenStep step) in search.Steps.Index())
        {
            output.WriteLine(
                $"{index + 1,4} {Time(step.Lower)} {Time(step.Upper)}  {Show(step.Left)} {Show(step.Right)}".TrimEnd());
        }

        output.WriteLine($"S(0) = {search.AtZero.Value:G9}{Mark(search.AtZero.Converged).TrimEnd()}; "
            + $"the best is z = {Time(search.Solution.HelpTime).Trim()}. Inner solves: {search.InnerSolves}.");
    }

    private static void PrintTrials(GoldenResult search, Scheme scheme, TextWriter output)
    {
        Solution answer = search.Solution;
        output.WriteLine($"Search over weights for {answer.Objective.Name()}, {scheme.Name()} scheme. "
            + "Each trial is a golden-section search over z = t2_compute.");
        output.WriteLine($"{"trial",5} {"w1",12} {"w2",12} {"best z",9} {"x1",14} {"x2",14} {"solves",6}");
        foreach ((int index, WeightTrial trial) in search.Trials.Index())
        {
            output.WriteLine($"{index + 1,5} {trial.Weight1,12:G6} {trial.Weight2,12:G6} {Time(trial.HelpTime)} "
                + $"{trial.Rate1,14:G9} {trial.Rate2,14:G9} {trial.InnerSolves,6}{Mark(trial.Converged).TrimEnd()}");
        }

        output.WriteLine($"The best mix of these has x1 = {answer.Rate1:G9} and x2 = {answer.Rate2:G9}. "
            + $"Inner solves: {search.InnerSolves}.");
    }

    private static string Show(Probe probe) => $"{Time(probe.HelpTime)} {probe.Value,14:G9}{Mark(probe.Converged)}";

    /// <summary>With real devices, z can be too short for six decimals.</summary>
    private static string Time(double seconds) => seconds is > 0 and < 1e-5 ? $"{seconds,9:0.00e0}" : $"{seconds,9:F6}";

    private static string Mark(bool converged) => converged ? " " : "*";
}
