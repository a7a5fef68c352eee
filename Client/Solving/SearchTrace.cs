using WpMec.Golden;

namespace WpMec.Client.Solving;

/// <summary>Shows a golden-section search step by step.</summary>
internal static class SearchTrace
{
    public static void Print(GoldenResult search, Scheme scheme, TextWriter output)
    {
        output.WriteLine($"Golden-section search over z = t2_compute, {scheme.Name()} scheme");
        output.WriteLine(search.Steps.Count == 0
            ? "No steps are needed: U2 cannot compute for U1, so z = 0."
            : $"{"step",4} {"lower",9} {"upper",9} {"left z",10} {"S(left)",14}  {"right z",9} {"S(right)",14}");
        foreach ((int index, GoldenStep step) in search.Steps.Index())
        {
            output.WriteLine(
                $"{index + 1,4} {step.Lower,9:F6} {step.Upper,9:F6}  {Show(step.Left)} {Show(step.Right)}".TrimEnd());
        }

        output.WriteLine($"S(0) = {search.AtZero.Value:G9}{Mark(search.AtZero).TrimEnd()}; "
            + $"the best is z = {search.Solution.HelpTime:F6}. Inner solves: {search.InnerSolves}.");
        if (!search.AtZero.Converged || search.Steps.Any(step => !step.Left.Converged || !step.Right.Converged))
        {
            output.WriteLine("* marks an inner solve that did not converge.");
        }

        output.WriteLine();
    }

    private static string Show(Probe probe) => $"{probe.HelpTime,9:F6} {probe.Value,14:G9}{Mark(probe)}";

    private static string Mark(Probe probe) => probe.Converged ? " " : "*";
}
