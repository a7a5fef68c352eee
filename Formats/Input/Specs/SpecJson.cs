using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using WpMec.Fading;
using WpMec.Formats.Input.Tables;

namespace WpMec.Formats.Input.Specs;

/// <summary>The parts of the canonical JSON that sweeps and sites share.</summary>
public static class SpecJson
{
    private const int FlushBytes = 1 << 16;

    /// <summary>Letters of any script stay readable, while what HTML gives a meaning to is escaped.</summary>
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static string ToText(Action<Utf8JsonWriter> write)
    {
        using MemoryStream bytes = new();
        using (Utf8JsonWriter json = new(bytes, Options))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    /// <summary>Refuses a specification that could not be read back once the data of its files is inline.</summary>
    public static void CheckSize(Action<Utf8JsonWriter> write, string source)
    {
        using Utf8JsonWriter json = new(Stream.Null, Options);
        write(json);
        if (json.BytesCommitted + json.BytesPending > InputLimits.SpecificationBytes)
        {
            throw new Place(source).Error("with the data of its files, the specification is larger than the limit of "
                + $"{InputLimits.InMegabytes(InputLimits.SpecificationBytes)}.");
        }
    }

    /// <summary>
    /// The given parameters, and the default of each other one that is a constant in force. Those of real devices are left
    /// out at their defaults, so that the paper's model has one text in every release.
    /// </summary>
    /// <param name="varies">Whether the parameter is set elsewhere: by an axis, a row or the geometry.</param>
    public static ParameterSet Resolve(ParameterSet given, Harvester harvester, Func<Parameter, bool> varies)
    {
        ParameterSet resolved = new();
        foreach (Parameter parameter in Parameter.All.Where(parameter => parameter.Targets.Length == 1))
        {
            bool follows = parameter.Default is null
                || (parameter.Alternative is { } other && (given.IsGiven(other) || varies(other)))
                || (parameter.OtherWeight() is { } weight && varies(weight));
            bool unused = parameter == Parameter.Efficiency && harvester is not LinearHarvester;
            bool implicitly = GoesWithoutSaying(parameter, given)
                && !(parameter == Parameter.DataCarrier && varies(Parameter.Carrier));
            if (!unused && !implicitly && (given.IsGiven(parameter) || !(follows || varies(parameter))))
            {
                resolved[parameter] = given[parameter];
            }
        }

        return resolved;
    }

    /// <summary>Whether it is a parameter of real devices with the value that it would have anyway.</summary>
    /// <remarks>A capacity of 0 is kept: it asks for the results of stores.</remarks>
    public static bool GoesWithoutSaying(Parameter parameter, ParameterSet given) =>
        !parameter.IsInPaper && !(parameter == Parameter.StoreCapacity && given.HasStores)
        && given[parameter] == (parameter == Parameter.DataCarrier ? given[Parameter.Carrier] : parameter.Default);

    public static void WriteObjective(this Utf8JsonWriter json, Objective objective)
    {
        if (objective != Objective.Sum)
        {
            json.WriteString(SpecRoot.ObjectiveKey, objective.Name());
        }
    }

    public static void WriteParameters(this Utf8JsonWriter json, ParameterSet parameters)
    {
        json.WriteStartObject("parameters");
        foreach (Parameter parameter in parameters.Given)
        {
            json.WritePropertyName(parameter.Name);
            json.WriteParameterValue(parameters[parameter]);
        }

        json.WriteEndObject();
    }

    public static void WriteParameterValue(this Utf8JsonWriter json, double value)
    {
        if (double.IsPositiveInfinity(value))
        {
            json.WriteStringValue(Wording.NoLimit);
        }
        else
        {
            json.WriteNumberValue(value);
        }
    }

    public static void WriteHarvester(this Utf8JsonWriter json, Harvester harvester)
    {
        json.WriteStartObject("harvester");
        switch (harvester)
        {
            case LogisticHarvester logistic:
                json.WriteString("model", HarvesterReader.Logistic);
                json.WriteNumber("saturation", logistic.Saturation);
                json.WriteNumber("steepness", logistic.Steepness);
                json.WriteNumber("midpoint", logistic.Midpoint);
                break;
            case CurveHarvester curve:
                json.WriteString("model", HarvesterReader.Curve);
                json.WriteTable(HarvesterReader.Curve, ["level_dbm", "efficiency"], curve.LevelsDbm.Length, row =>
                {
                    json.WriteNumberValue(curve.LevelsDbm[row]);
                    json.WriteNumberValue(curve.Efficiencies[row]);
                });
                break;
            default:
                json.WriteString("model", HarvesterReader.Linear);
                break;
        }

        json.WriteEndObject();
    }

    /// <param name="isSwept">Which settings an axis gives.</param>
    public static void WriteFading(
        this Utf8JsonWriter json, FadingSpec? fading, double? outageBelow, Func<Parameter, bool>? isSwept = null)
    {
        if (fading is null)
        {
            return;
        }

        json.WriteStartObject("fading");
        if (fading.Trace is { } trace)
        {
            json.WriteNumber("samples", fading.Samples);
            json.WriteTrace(trace);
        }
        else
        {
            json.WriteFadingModel(fading, isSwept ?? (_ => false));
        }

        json.WriteEndObject();
        json.WriteOptional("outage_below", outageBelow);
    }

    private static void WriteFadingModel(this Utf8JsonWriter json, FadingSpec fading, Func<Parameter, bool> isSwept)
    {
        json.WriteString("model", FadingReader.Models[(int)fading.Model]);
        json.WriteNumber("samples", fading.Samples);
        if (!isSwept(Parameter.Seed))
        {
            json.WriteNumber("seed", fading.Seed);
        }

        WriteFixed(Parameter.KFactor, fading.Model == FadingModel.Rician ? fading.KFactor : null);
        WriteFixed(Parameter.NakagamiShape, fading.Model == FadingModel.Nakagami ? fading.Shape : null);
        WriteFixed(Parameter.Shadowing, fading.ShadowingDb);
        WriteFixed(Parameter.Correlation, fading.Correlation > 0 ? fading.Correlation : null);
        json.WriteOptional("precision", fading.Precision);

        void WriteFixed(Parameter setting, double? value) => json.WriteOptional(setting.Name, isSwept(setting) ? null : value);
    }

    private static void WriteTrace(this Utf8JsonWriter json, ChannelTrace trace)
    {
        double[][] columns = [.. trace.Gains.OfType<double[]>()];
        IEnumerable<string> names = Parameter.Links.Select(link => link.Gain).Where(trace.Replaces).Select(gain => gain.Name);
        json.WriteTable(
            TraceReader.Key, names, trace.Frames, row => Array.ForEach(columns, gains => json.WriteNumberValue(gains[row])));
    }

    public static void WriteOptional(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }

    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            writeItem(item);
            if (json.BytesPending > FlushBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    public static void WriteTable(
        this Utf8JsonWriter json, string name, IEnumerable<string> columns, int rows, Action<int> writeCells)
    {
        json.WriteStartObject(name);
        json.WriteList(InlineRows.ColumnsKey, columns, json.WriteStringValue);
        json.WriteList(InlineRows.RowsKey, Enumerable.Range(0, rows), row =>
        {
            json.WriteStartArray();
            writeCells(row);
            json.WriteEndArray();
        });
        json.WriteEndObject();
    }
}
