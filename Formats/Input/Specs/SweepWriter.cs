using System.Text.Json;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>
/// Writes a sweep as canonical JSON: the users' own syntax, in SI numbers, with defaults and data written out.
/// <see cref="SweepReader.ReadText"/> gives back the same points, bit for bit. Stored runs hold this text.
/// </summary>
public static class SweepWriter
{
    public static string ToJson(SweepSpec sweep) => SpecJson.ToText(json => Write(json, sweep));

    public static void Write(Utf8JsonWriter json, SweepSpec sweep)
    {
        HashSet<Parameter> swept = [.. sweep.Axes.SelectMany(axis => axis.Varied).SelectMany(parameter => parameter.Targets)];
        json.WriteStartObject();
        json.WriteString("name", sweep.Name);
        json.WriteParameters(SpecJson.Resolve(
            sweep.Parameters, sweep.Harvester, each => swept.Contains(each) || sweep.Fading?.Trace?.Replaces(each) == true));
        json.WritePropertyName("sweep");
        WriteAxes(json, sweep.Axes);
        json.WriteList("schemes", sweep.Schemes, scheme => json.WriteStringValue(scheme.Name()));
        json.WriteString("method", sweep.Method.Name());
        json.WriteHarvester(sweep.Harvester);
        json.WriteObjective(sweep.Parameters.Objective);
        json.WriteFading(sweep.Fading, sweep.OutageBelow, swept.Contains);
        json.WriteOptional(SweepStores.TimelineKey, sweep.Timeline);
        if (sweep.Columns is { } columns)
        {
            json.WriteList("columns", columns, json.WriteStringValue);
        }

        if (sweep.DisplayUnits.Count > 0)
        {
            json.WriteStartObject(DisplayUnitReader.Key);
            foreach ((Parameter parameter, string symbol) in sweep.DisplayUnits.OrderBy(unit => unit.Key.Index))
            {
                json.WriteString(parameter.Name, symbol);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteAxes(Utf8JsonWriter json, IReadOnlyList<Axis> axes)
    {
        if (axes.DistinctBy(Key).Count() == axes.Count)
        {
            WriteGroup(json, axes);
            return;
        }

        json.WriteStartArray();
        foreach (Axis axis in axes)
        {
            WriteGroup(json, [axis]);
        }

        json.WriteEndArray();
    }

    private static void WriteGroup(Utf8JsonWriter json, IEnumerable<Axis> axes)
    {
        json.WriteStartObject();
        foreach (Axis axis in axes)
        {
            WriteAxis(json, axis);
        }

        json.WriteEndObject();
    }

    private static string Key(Axis axis) => axis switch
    {
        ZipAxis => AxisReader.Zip,
        CasesAxis => AxisReader.Cases,
        LatinHypercubeAxis => AxisReader.LatinHypercube,
        HardwareAxis => HardwareReader.Key,
        UnionAxis => AxisReader.Union,
        _ => axis.Parameters[0].Name,
    };

    private static void WriteAxis(Utf8JsonWriter json, Axis axis)
    {
        switch (axis)
        {
            case ListAxis list:
                json.WriteList(Key(axis), list.Values, json.WriteParameterValue);
                break;
            case RangeAxis range:
                WriteRange(json, range.Range, range.Count);
                break;
            case ZipAxis zip:
                json.WritePropertyName(Key(axis));
                WriteGroup(json, zip.Members);
                break;
            case CasesAxis cases:
                WriteCases(json, cases);
                break;
            case LatinHypercubeAxis cube:
                WriteHypercube(json, cube);
                break;
            case HardwareAxis hardware:
                json.WriteList(Key(axis), hardware.Kinds, kind => WriteHardware(json, kind));
                break;
            case UnionAxis union:
                json.WriteList(Key(axis), union.Grids, grid => WriteAxes(json, grid));
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(axis));
        }
    }

    /// <summary>With its figures, so that a preset may be corrected without changing what was stored.</summary>
    private static void WriteHardware(Utf8JsonWriter json, Hardware kind)
    {
        json.WriteStartObject();
        json.WriteString(HardwareReader.Name, kind.Name);
        foreach (HardwareFigure figure in kind.Figures)
        {
            json.WritePropertyName(figure.Parameter.Name);
            json.WriteParameterValue(figure.Value);
        }

        json.WriteEndObject();
    }

    private static void WriteRange(Utf8JsonWriter json, ParameterRange range, long? count)
    {
        json.WriteStartObject(range.Parameter.Name);
        json.WriteNumber("from", range.From);
        json.WriteNumber("to", range.To);
        json.WriteOptional("count", count);
        json.WriteString("scale", RangeReader.Scales[range.Logarithmic ? 1 : 0]);
        json.WriteEndObject();
    }

    private static void WriteHypercube(Utf8JsonWriter json, LatinHypercubeAxis cube)
    {
        json.WriteStartObject(Key(cube));
        json.WriteNumber("count", cube.Count);
        json.WriteNumber("seed", cube.Seed);
        foreach (ParameterRange range in cube.Ranges)
        {
            WriteRange(json, range, count: null);
        }

        json.WriteEndObject();
    }

    private static void WriteCases(Utf8JsonWriter json, CasesAxis cases)
    {
        string[] columns = [.. cases.Labels.Select(label => label.Name), .. cases.Parameters.Select(parameter => parameter.Name)];
        json.WriteTable(Key(cases), columns, (int)cases.Count, row =>
        {
            foreach (LabelColumn label in cases.Labels)
            {
                json.WriteStringValue(label.Values[row]);
            }

            for (int column = 0; column < cases.Values.Count; column++)
            {
                // Text under such a name marks a label: see StoredLabels. An empty cell is read as no limit too.
                if (!cases.Parameters[column].IsInPaper && double.IsPositiveInfinity(cases.Values[column][row]))
                {
                    json.WriteNullValue();
                }
                else
                {
                    json.WriteParameterValue(cases.Values[column][row]);
                }
            }
        });
    }
}
