using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace WpMec.Native;

/// <summary>
/// The x86-64 level of this machine. Compiled ahead of time, <c>Avx2.IsSupported</c> tells only what the compiler assumed.
/// The CPU must have the instructions, and the system must keep their registers.
/// </summary>
internal static partial class CpuLevel
{
    /// <summary>FMA, MOVBE, OSXSAVE, AVX and F16C, in ECX of leaf 1.</summary>
    private const int Level3Basic = (1 << 12) | (1 << 22) | (1 << 27) | (1 << 28) | (1 << 29);

    /// <summary>BMI1, AVX2 and BMI2, in EBX of leaf 7.</summary>
    private const int Level3Extended = (1 << 3) | (1 << 5) | (1 << 8);

    /// <summary>AVX-512 F, DQ, CD, BW and VL, in EBX of leaf 7.</summary>
    private const int Level4Extended = (1 << 16) | (1 << 17) | (1 << 28) | (1 << 30) | (1 << 31);

    public static int Best()
    {
        if (!X86Base.IsSupported || X86Base.CpuId(0, 0).Eax < 7)
        {
            return 0;
        }

        int extended = X86Base.CpuId(7, 0).Ebx;
        bool hasLevel3 = (X86Base.CpuId(1, 0).Ecx & Level3Basic) == Level3Basic && (extended & Level3Extended) == Level3Extended;
        return !hasLevel3 || !SystemAllows("avx2", windowsFeature: 40) ? 0
            : (extended & Level4Extended) == Level4Extended && SystemAllows("avx512f", windowsFeature: 41) ? 4
            : 3;
    }

    private static bool SystemAllows(string linuxFlag, int windowsFeature)
    {
        if (!OperatingSystem.IsLinux())
        {
            // macOS keeps the registers of every CPU that it runs on.
            return !OperatingSystem.IsWindows() || IsProcessorFeaturePresent(windowsFeature) != 0;
        }

        try
        {
            string? flags = File.ReadLines("/proc/cpuinfo")
                .FirstOrDefault(line => line.StartsWith("flags", StringComparison.Ordinal));
            return flags is not null && flags.Split(' ').Contains(linuxFlag);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    [LibraryImport("kernel32")]
    private static partial int IsProcessorFeaturePresent(int feature);
}
