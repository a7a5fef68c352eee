using WpMec.Fading;
using WpMec.Formats.Input.Documents;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Turns a user's sweep into a validated <see cref="SweepSpec"/>, or throws one error that lists its faults.</summary>
public static class SweepReader
{
    public static readonly string[] Keys =
    [
        .. SpecRoot.SharedKeys, "sweep", AxisReader.Cases, "schemes", "method", "columns", DisplayUnitReader.Key,
        SweepStores.TimelineKey,
    ];

    /// <summary>
    /// A sweep of the defaults, and of what the options say. The files that they name are the working directory's.
    /// </summary>
    public static SweepSpec ReadOptionsAlone(ReadOptions options) => Checked(Read("{}", "sweep", new(options, "")), "--set");

    public static SweepSpec ReadFile(string path, ReadOptions options) =>
        Checked(Read(Document.ReadText(path, options.Note), path, SpecContext.OfFile(path, options)), path);

    /// <summary>Touches no file, and refuses a specification that names one.</summary>
    public static SweepSpec ReadText(string text, string displayName, ReadOptions? options = null) =>
        Read(text, displayName, new(options ?? new(), directory: null));

    private static SweepSpec Checked(SweepSpec sweep, string source)
    {
        SpecJson.CheckSize(json => SweepWriter.Write(json, sweep), source);
        return sweep;
    }

    private static SweepSpec Read(string text, string source, SpecContext context)
    {
        Problems problems = context.Problems;
        Section root = SpecRoot.Open(context, Document.Parse(text, source), ExperimentKind.Sweep, Keys);
        List<Entry> flags = Overrides.ApplyTo(root, Keys, context);
        string name = SpecRoot.Name(context, root, source, ExperimentKind.Sweep);
        Objective objective = SpecRoot.ReadObjective(context, root);
        List<Setting> written = Setting.FromSection(context, root["parameters"]);
        FadingReader fadingReader = new(context, root);
        AxisReader axisReader = new(context, new(context, objective, StoredLabels.MayBeIn(text, root)));
        List<PlacedAxis> axes = axisReader.Read(AxesBesideSweep(root, fadingReader), root["sweep"]);
        if (flags.Exists(flag => flag.Key == HardwareReader.Key))
        {
            root.Take(HardwareReader.Key);
        }

        List<Parameter> madeAxes = new AxisOverrides(context, axisReader, axes).Apply(flags);
        List<Setting> fixedByFlags = Overrides.Fix(flags, root, context);
        fadingReader.Override(flags, madeAxes);
        ParameterSet given = Setting.Combine([.. written, .. fixedByFlags]);
        List<Setting> settings = [.. written.Where(setting => !madeAxes.Exists(setting.ConflictsWith)), .. fixedByFlags];
        ParameterSet parameters = HardwareReader.Read(context, root[HardwareReader.Key]).Under(given);
        parameters.Objective = objective;
        Parameter[] hardwareFigures = SettleHardware(context, root, axes, given);
        bool carrierVaries = axes.Exists(placed => placed.Axis.Varied.Contains(Parameter.Carrier));
        IReadOnlyList<Scheme> schemes = ReadSchemes(context, root["schemes"]);
        var method = (Method?)context.Choice(root["method"], "method", Names.Methods);
        (FadingSpec? fading, double? outageBelow) = fadingReader.Read(axes);
        SweepSpec sweep = new(name, WithoutSwept(parameters, axes), [.. axes.Select(placed => placed.Axis)])
        {
            Schemes = schemes,
            Method = context.Options.Method ?? method ?? Method.Direct,
            Harvester = HarvesterReader.Read(context, root["harvester"], carrierVaries ? null : parameters[Parameter.Carrier]),
            Fading = fading,
            OutageBelow = outageBelow,
            DisplayUnits = DisplayUnitReader.Read(context, root[DisplayUnitReader.Key], [.. axes.Select(placed => placed.Axis)]),
        };

        sweep = sweep with
        {
            Columns = ReadColumns(context, root["columns"], sweep),
            Timeline = SweepStores.ReadTimeline(context, root[SweepStores.TimelineKey], sweep),
        };
        SweepChecks.CheckConflicts(axes, settings, problems);
        SweepChecks.CheckSize(sweep, root["sweep"]?.Place ?? new(source), problems);
        SweepChecks.CheckValues(sweep, axes, settings, problems);
        problems.ThrowIfAny();
        MissingValues missing = new(parameters, sweep.Axes, hardwareFigures, problems);
        sweep = sweep with { Axes = axes.ConvertAll(missing.Fill) };
        problems.ThrowIfAny();
        SweepStores.Check(sweep, PlaceOf, problems);
        problems.ThrowIfAny();
        HarvesterReader.WarnOfUnusedEfficiency(context, sweep.Harvester, parameters.IsGiven(Parameter.Efficiency));
        SweepChecks.Warn(sweep, context);
        return sweep;

        Place PlaceOf(Parameter parameter) => axes.Find(placed => placed.Axis.Varied.Contains(parameter))?.Place
            ?? StoreRules.PlaceOf(parameter, settings, root[HardwareReader.Key]?.Place ?? new(source));
    }

    /// <summary>A table of cases, a list of hardware, and the settings of fading that have several values.</summary>
    private static IEnumerable<Entry> AxesBesideSweep(Section root, FadingReader fading) => new[]
    {
        root[AxisReader.Cases],
        root[HardwareReader.Key] is { } hardware && Overrides.IsAxis(hardware) ? root.Take(HardwareReader.Key) : null,
    }.OfType<Entry>().Concat(fading.TakeAxes());

    /// <summary>Parameters override swept hardware as they do a fixed one.</summary>
    /// <returns>The parameters that its kinds would set if nothing else did.</returns>
    private static Parameter[] SettleHardware(SpecContext context, Section root, List<PlacedAxis> axes, ParameterSet given)
    {
        int position = axes.FindIndex(placed => placed.Axis is HardwareAxis);
        if (position < 0)
        {
            return [];
        }

        (Axis axis, Place place) = axes[position];
        root.Refuse($"this cannot be fixed while it is swept ({place}). Keep one.", HardwareReader.Key);
        IEnumerable<Parameter> swept = axes.SelectMany(placed => placed.Axis.Parameters);
        axes[position] = new(HardwareReader.LeftOpen((HardwareAxis)axis, given, swept), place);
        if (axes.Count(placed => placed.Axis.Labels.Any(label => Spelling.Key(label.Name) == HardwareReader.Key)) > 1)
        {
            context.Problems.Add(place, "hardware is swept, but another axis has a column of that name too. Keep one.");
        }

        return [.. axis.Varied];
    }

    /// <summary>An axis takes the place of the hardware's figure.</summary>
    private static ParameterSet WithoutSwept(ParameterSet parameters, List<PlacedAxis> axes)
    {
        ParameterSet constant = parameters.Clone();
        foreach (Parameter swept in axes.SelectMany(placed => placed.Axis.Parameters))
        {
            constant.Replace(swept, 0);
            constant.Remove(swept);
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
        string[] always = [.. swept, HardwareReader.Key, "scheme", "method", ResultColumns.Uncertified];
        string[] offered = [.. ResultColumns.Offered(sweep).Select(column => column.Name)];

        // A store or fading with a fault is left out of the sweep, and its columns must not be reported as unknown too.
        string[] excused = context.Problems.Count > 0 ? [.. always, .. ResultColumns.AllNames] : always;
        List<string> columns =
        [
            .. SpecContext.Items(entry)
                .Where(item => !excused.Contains(Spelling.Key(item.Value.Text)))
                .Select(item => context.Choice(item, sweep.Fading is null ? "result column" : "column under fading", offered))
                .OfType<int>().Distinct().Select(index => offered[index]),
        ];
        if (columns.Count == 0 && context.Problems.Count == 0)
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
