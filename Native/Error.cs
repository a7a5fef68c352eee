using System.Runtime.InteropServices;
using System.Text.Unicode;
using WpMec.Formats.Input;

namespace WpMec.Native;

/// <summary>Bad input, with what the caller needs to find it.</summary>
internal sealed class RefusalException(string message, string parameter = "", long index = -1) : Exception(message)
{
    public string Parameter => parameter;

    public long Index => index;
}

/// <summary><c>wpmec_error</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Error
{
    public const int None = 0;
    private const int BadInput = 1;
    private const int Failed = 2;
    private const int ParameterBytes = 64;
    private const int MessageBytes = 2048;

    private long index;
    private fixed byte parameter[ParameterBytes];
    private fixed byte message[MessageBytes];

    /// <returns>The status for C.</returns>
    public static int Report(Exception exception, Error* error)
    {
        if (error is not null)
        {
            RefusalException? refusal = exception as RefusalException;
            error->index = refusal?.Index ?? -1;
            Write(refusal?.Parameter, new(error->parameter, ParameterBytes));
            Write(exception.Message, new(error->message, MessageBytes));
        }

        return exception is RefusalException or InputException ? BadInput : Failed;
    }

    /// <summary>Cuts a long text between characters.</summary>
    private static void Write(ReadOnlySpan<char> text, Span<byte> target)
    {
        Utf8.FromUtf16(text, target[..^1], out _, out int written);
        target[written] = 0;
    }
}
