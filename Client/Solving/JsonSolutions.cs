using System.Text.Encodings.Web;
using System.Text.Json;
using WpMec.Formats.Input.Cells;
using WpMec.Sweeps;

namespace WpMec.Client.Solving;

/// <summary>An object for each solution, in an array unless only one was asked for.</summary>
internal sealed class JsonSolutions : SolutionWriter
{
    private const int FlushBytes = 1 << 16;

    private readonly Stream output = Console.OpenStandardOutput();
    private readonly Utf8JsonWriter json;
    private readonly string[] inputNames;
    private readonly string[] resultNames;
    private readonly Method method;
    private readonly bool isSingle;

    public JsonSolutions(string[] inputNames, Objective objective, Method method, bool isSingle)
    {
        (this.inputNames, this.method, this.isSingle) = (inputNames, method, isSingle);
        resultNames = SolutionColumns.NamesUnder(objective);

        // The output goes to a program or a terminal, never into a page, so only what JSON itself needs is escaped.
        json = new(output, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        if (!isSingle)
        {
            json.WriteStartArray();
        }
    }

    public override void Write(ReadOnlySpan<InputValue> input, Scheme scheme, in Solution solution)
    {
        json.WriteStartObject();
        for (int index = 0; index < input.Length; index++)
        {
            WriteValue(inputNames[index], input[index]);
        }

        json.WriteString("scheme", scheme.Name());
        json.WriteString("method", method.Name());
        ReadOnlySpan<double> numbers = SolutionColumns.Of(solution);
        for (int index = 0; index < numbers.Length; index++)
        {
            WriteValue(resultNames[index], new(null, numbers[index]));
        }

        json.WriteNumber(ResultColumns.Uncertified, solution.IsCertified(method) ? 0 : 1);
        json.WriteEndObject();
        if (json.BytesPending > FlushBytes)
        {
            json.Flush();
        }
    }

    public override void Dispose()
    {
        if (!isSingle)
        {
            json.WriteEndArray();
        }

        json.Dispose();
        output.Write("\n"u8);
    }

    private void WriteValue(string name, InputValue value)
    {
        if (double.IsFinite(value.Number))
        {
            json.WriteNumber(name, value.Number);
        }
        else
        {
            // Null where there is no text either.
            json.WriteString(name, value.Text);
        }
    }
}
