using System.Runtime.InteropServices;

namespace WpMec.Native;

/// <summary><c>wpmec_column</c>: the caller's memory.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct Column(double* values, long stride)
{
    public bool IsNull => values is null;

    public bool Varies => stride != 0;

    public ref double this[long cell] => ref values[cell * stride];

    public void Write(long first, ReadOnlySpan<double> source)
    {
        if (stride == 1)
        {
            source.CopyTo(new(values + first, source.Length));
            return;
        }

        for (int row = 0; row < source.Length; row++)
        {
            this[first + row] = source[row];
        }
    }
}
