using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Parts;

/// <summary>Operations on every member of a struct that is made of <typeparamref name="T"/> alone.</summary>
internal static class Members<T>
    where T : unmanaged, IWide<T>
{
    [MethodImpl(Compiled.AsStep)]
    public static void Take<TStruct>(ref TStruct target, T lanes, in TStruct source)
        where TStruct : unmanaged
    {
        for (int member = 0; member < Unsafe.SizeOf<TStruct>() / Unsafe.SizeOf<T>(); member++)
        {
            At(target, member) = T.Select(lanes, At(source, member), At(target, member));
        }
    }

    /// <param name="first">May hold anything where its share is zero.</param>
    [MethodImpl(Compiled.AsStep)]
    public static void Mix<TStruct>(ref TStruct target, in TStruct first, T firstShare, in TStruct second, T secondShare)
        where TStruct : unmanaged
    {
        for (int member = 0; member < Unsafe.SizeOf<TStruct>() / Unsafe.SizeOf<T>(); member++)
        {
            At(target, member) = ((firstShare > 0) & (At(first, member) * firstShare)) + (At(second, member) * secondShare);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At<TStruct>(in TStruct wide, int member) =>
        ref Unsafe.Add(ref Unsafe.As<TStruct, T>(ref Unsafe.AsRef(in wide)), member);
}
