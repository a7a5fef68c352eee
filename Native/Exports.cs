using System.Runtime.InteropServices;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Cells;
using WpMec.Formats.Input.Specs;

namespace WpMec.Native;

/// <summary>The functions of wpmec.h. An exception that left one would end the caller's process.</summary>
internal static unsafe class Exports
{
    private static readonly Lazy<nint> DescriptionText = new(() => Marshal.StringToCoTaskMemUTF8(Description.Json()));

    [UnmanagedCallersOnly(EntryPoint = "wpmec_abi_version")]
    public static int AbiVersion() => 1;

    [UnmanagedCallersOnly(EntryPoint = "wpmec_best_level")]
    public static int BestLevel() => CpuLevel.Best();

    [UnmanagedCallersOnly(EntryPoint = "wpmec_describe")]
    public static nint Describe() => DescriptionText.Value;

    [UnmanagedCallersOnly(EntryPoint = "wpmec_parse")]
    public static int Parse(nint parameter, nint text, double* value, Error* error)
    {
        try
        {
            Require(parameter != 0 && text != 0 && value is not null, "parameter, text and value must not be null.");
            Parameter known = ParameterCalled(Text(parameter)!);
            return CellRules.Read(known, Text(text)!, out *value) is { } problem
                ? throw new RefusalException(problem, known.Name)
                : Error.None;
        }
        catch (Exception exception)
        {
            return Error.Report(exception, error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "wpmec_open")]
    public static int Open(
        nint* parameters, int parameterCount, nint* columns, int columnCount,
        nint scheme, nint objective, nint hardware, nint harvester, double carrier, nint* solver, Error* error)
    {
        try
        {
            Require(solver is not null, "solver must not be null.");
            *solver = 0;
            CellSetup setup = new(
                double.IsNaN(carrier) ? [] : [new Setting(Parameter.Carrier, carrier, new(Parameter.Carrier.Name))],
                Text(hardware),
                Text(harvester),
                (Objective)Choice("objective", Text(objective), Names.Objectives));
            List<string> notes = [];
            ColumnSolver opened = new(
                new(Array.ConvertAll(Texts(parameters, parameterCount), ParameterCalled), setup, notes.Add),
                (Scheme)Choice("scheme", Text(scheme), Names.Schemes),
                Array.ConvertAll(Texts(columns, columnCount), name => Choice("column", name, ColumnSolver.ColumnNames)));
            *solver = GCHandle.ToIntPtr(
                GCHandle.Alloc(new Handle(opened, Marshal.StringToCoTaskMemUTF8(string.Join('\n', notes)))));
            return Error.None;
        }
        catch (Exception exception)
        {
            return Error.Report(exception, error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "wpmec_notes")]
    public static nint Notes(nint solver) => solver == 0 ? 0 : HandleOf(solver).Notes;

    [UnmanagedCallersOnly(EntryPoint = "wpmec_solve")]
    public static int Solve(nint solver, Column* inputs, Column* outputs, long first, long count, Error* error)
    {
        try
        {
            Require(solver != 0, "solver must not be null.");
            Require(first >= 0 && count >= 0 && count <= long.MaxValue - first, "first and count must not be negative.");
            ColumnSolver opened = HandleOf(solver).Solver;
            if (count > 0)
            {
                opened.Solve(Columns(inputs, opened.InputCount), Columns(outputs, opened.OutputCount), first, count);
            }

            return Error.None;
        }
        catch (Exception exception)
        {
            return Error.Report(exception, error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "wpmec_close")]
    public static void Close(nint solver)
    {
        if (solver != 0)
        {
            Marshal.FreeCoTaskMem(HandleOf(solver).Notes);
            GCHandle.FromIntPtr(solver).Free();
        }
    }

    private static Handle HandleOf(nint solver) => (Handle)GCHandle.FromIntPtr(solver).Target!;

    private static string? Text(nint text) => Marshal.PtrToStringUTF8(text);

    private static string[] Texts(nint* texts, int count)
    {
        Require(count == 0 || (count > 0 && texts is not null), "a list of names is null, or its count is negative.");
        return Array.ConvertAll(
            new Span<nint>(texts, count).ToArray(), text => Text(text) ?? throw new RefusalException("a name is null."));
    }

    private static ReadOnlySpan<Column> Columns(Column* columns, int count)
    {
        for (int index = 0; index < count; index++)
        {
            Require(columns is not null && !columns[index].IsNull, "an input or an output is null.");
        }

        return new(columns, count);
    }

    private static Parameter ParameterCalled(string name) => Parameter.Find(Spelling.Key(name)) switch
    {
        null => throw new RefusalException(
            Spelling.Unknown("parameter", name, [.. Parameter.OfFrame.Select(each => each.Name)]), name),
        { } parameter => CellRules.SingleFrame(parameter) is { } problem ? throw new RefusalException(problem, name) : parameter,
    };

    /// <summary>The first is the default.</summary>
    private static int Choice(string kind, string? typed, string[] known) =>
        typed is null ? 0
        : Array.IndexOf(known, Spelling.Key(typed)) is >= 0 and int index ? index
        : throw new RefusalException(Spelling.Unknown(kind, typed, known));

    private static void Require(bool holds, string problem)
    {
        if (!holds)
        {
            throw new RefusalException(problem);
        }
    }

    private sealed record Handle(ColumnSolver Solver, nint Notes);
}
