using WpMec.Fading;
using WpMec.Formats.Input.Documents;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Turns a user's sweep into a validated <see cref="SweepSpec"/>, or throws one error that lists its faults.</summary>
public static class SweepReader
{
    public static readonly string[] Keys = [.. SpecRoot.SharedKeys, "sweep", AxisReader.Cases, "schemes", "method", "columns"];

    public static SweepSpec ReadFile(string path, ReadOptions options)
    {
        SweepSpec sweep = Read(Document.ReadText(path, options.Note), path, SpecContext.OfFile(path, options));
        SpecJson.CheckSize(json => SweepWriter.Write(json, sweep), path);
        return sweep;
    }

    /// <summary>Touches no file, and refuses a specification that names one.</summary>
    public static SweepSpec ReadText(string text, string displayName, ReadOptions? options = null) =>
        Read(text, displayName, new(options ?? new(), directory: null));

    private static SweepSpec Read(string text, string source, SpecContext context)
    {
        Problems problems = context.Problems;
        Section root = SpecRoot.Open(context, Document.Parse(text, source), ExperimentKind.Sweep, Keys);
        string name = SpecRoot.Name(context, root, source, ExperimentKind.Sweep);
        List<Setting> settings =
            [.. Setting.FromSection(context, root["parameters"]), .. Setting.FromOverrides(context.Options.Overrides, problems)];
        ParameterSet parameters = HardwareReader.Read(context, root[HardwareReader.Key]).Under(Setting.Combine(settings));
        parameters.Objective = SpecRoot.ReadObjective(context, root);
        CasesReader cases = new(context, parameters.Objective, StoredLabels.MayBeIn(text, root));
        List<PlacedAxis> axes = new AxisReader(context, cases).Read(root[AxisReader.Cases], root["sweep"]);
        bool carrierVaries = axes.Exists(placed => placed.Axis.Parameters.Contains(Parameter.Carrier));
        IReadOnlyList<Scheme> schemes = ReadSchemes(context, root["schemes"]);
        var method = (Method?)context.Choice(root["method"], "method", Names.Methods);
        (FadingSpec? fading, double? outageBelow) = FadingReader.Read(context, root);
        SweepSpec sweep = new(name, WithoutSwept(parameters, axes), [.. axes.Select(placed => placed.Axis)])
        {
            Schemes = schemes,
            Method = context.Options.Method ?? method ?? Method.Direct,
            Harvester = HarvesterReader.Read(context, root["harvester"], carrierVaries ? null : parameters[Parameter.Carrier]),
            Fading = fading,
            OutageBelow = outageBelow,
        };

        sweep = sweep with { Columns = ReadColumns(context, root["columns"], sweep) };
        SweepChecks.CheckConflicts(axes, settings, problems);
        SweepChecks.CheckSize(sweep, root["sweep"]?.Place ?? new(source), problems);
        SweepChecks.CheckValues(sweep, axes, settings, problems);
        problems.ThrowIfAny();
        foreach ((Axis axis, Place place) in axes.Where(placed => placed.Axis is CasesAxis))
        {
            EmptyCases.Fill((CasesAxis)axis, place, parameters, sweep.Axes, problems);
        }

        problems.ThrowIfAny();
        HarvesterReader.WarnOfUnusedEfficiency(context, sweep.Harvester, parameters.IsGiven(Parameter.Efficiency));
        SweepChecks.Warn(sweep, context);
        return sweep;
    }

    /// <summary>An axis takes the place of the hardware's figure.</summary>
    private static ParameterSet WithoutSwept(ParameterSet parameters, List<PlacedAxis> axes)
    {
        ParameterSet constant = parameters.Clone();
        foreach (Parameter swept in axes.SelectMany(placed => placed.Axis.Parameters))
        {
            constant.Remove(swept);
            constant.Remove(swept.Alternative ?? swept);
        }

        return constant;
    }

    private static List<string>? ReadColumns(SpecContext context, Entry? entry, SweepSpec sweep)
    {
        if (entry is null)
        {
            return null;
        }

        IEnumerable<string> swept = sweep.Axes.SelectMany(axis => axis.Parameters).Select(parameter => parameter.Name);
        string[] always = [.. swept, "scheme", "method", ResultColumns.Uncertified];
        string[] offered = [.. ResultColumns.Offered(sweep).Select(column => column.Name)];
        int problemsBefore = context.Problems.Count;
        List<string> columns =
        [
            .. SpecContext.Items(entry)
                .Where(item => !always.Contains(Spelling.Key(item.Value.Text)))
                .Select(item => context.Choice(item, sweep.Fading is null ? "result column" : "column under fading", offered))
                .OfType<int>().Distinct().Select(index => offered[index]),
        ];
        if (columns.Count == 0 && context.Problems.Count == problemsBefore)
        {
            context.Report(
                entry, "name at least one result, as in [wscr, x1]. The axes, scheme, method and uncertified are always kept.");
        }

        return columns;
    }

    private static List<Scheme> ReadSchemes(SpecContext context, Entry? entry)
    {
        if (entry is null || Spelling.Key(entry.Value.Text) == "all")
        {
            return entry is null ? [Scheme.Joint] : [.. Enum.GetValues<Scheme>()];
        }

        List<Scheme> schemes = [];
        if (!SpecContext.Items(entry).Any())
        {
            context.Report(entry, "the list is empty: name at least one scheme.");
        }

        foreach (Entry item in SpecContext.Items(entry))
        {
            var scheme = (Scheme?)context.Choice(item, "scheme", Names.Schemes);
            if (scheme is { } repeated && schemes.Contains(repeated))
            {
                context.Report(item, $"{repeated.Name()} is listed twice.");
            }
            else if (scheme is { } fresh)
            {
                schemes.Add(fresh);
            }
        }

        return schemes;
    }
}
