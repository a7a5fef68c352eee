using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports;

/// <summary>What tables and plots call the value of an objective.</summary>
/// <param name="Short">As it stands within a sentence.</param>
/// <param name="Title">For an axis.</param>
/// <param name="Definition">For a caption.</param>
public sealed record ObjectiveWording(string Short, string Title, string Definition)
{
    public static ObjectiveWording Of(Objective objective) => objective switch
    {
        Objective.MaxMin => new("lower rate", "Lower of the two rates", "lower of the two users' rates (max_min)"),
        Objective.Proportional => new(
            "fair rate", "Proportionally fair rate", "weighted geometric mean of the two users' rates (proportional)"),
        _ => new("WSCR", "Weighted sum computation rate", "weighted sum computation rate (WSCR)"),
    };

    public static ObjectiveWording Of(SweepSpec spec) => Of(spec.Objective);
}
