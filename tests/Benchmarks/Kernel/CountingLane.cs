using System.Numerics;
using WpMec.Numerics;

namespace WpMec.Benchmarks.Kernel;

internal enum Operation
{
    /// <summary>An addition, multiplication, comparison, selection or logical operation.</summary>
    Simple,
    Division,
    SquareRoot,

    /// <summary>Reading a number's exponent, which each logarithm does once and nothing else does.</summary>
    Logarithm,

    /// <summary>Writing one, which each exponential does once and nothing else does.</summary>
    Exponential,
}

/// <summary>A single lane that counts what the kernel does with it.</summary>
internal readonly record struct CountingLane<TNumber>(OneLane<TNumber> Lane) : IWide<CountingLane<TNumber>>
    where TNumber : unmanaged, IBinaryFloatingPointIeee754<TNumber>
{
    /// <summary>Indexed by <see cref="Operation"/>.</summary>
    public static long[] Counts { get; } = new long[Enum.GetValues<Operation>().Length];

    public static bool IsSingle => OneLane<TNumber>.IsSingle;

    public static int Lanes => 1;

    public static implicit operator CountingLane<TNumber>(double value) => new((OneLane<TNumber>)value);

    public static CountingLane<TNumber> operator +(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(left.Lane + right.Lane);

    public static CountingLane<TNumber> operator -(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(left.Lane - right.Lane);

    public static CountingLane<TNumber> operator *(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(left.Lane * right.Lane);

    public static CountingLane<TNumber> operator /(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(left.Lane / right.Lane, Operation.Division);

    public static CountingLane<TNumber> operator <(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(left.Lane < right.Lane);

    public static CountingLane<TNumber> operator >(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(left.Lane > right.Lane);

    public static CountingLane<TNumber> operator &(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(left.Lane & right.Lane);

    public static CountingLane<TNumber> operator |(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(left.Lane | right.Lane);

    public static CountingLane<TNumber> operator ~(CountingLane<TNumber> value) => Count(~value.Lane);

    public static CountingLane<TNumber> operator <<(CountingLane<TNumber> bits, int count) =>
        Count(bits.Lane << count, Operation.Exponential);

    public static CountingLane<TNumber> operator >>>(CountingLane<TNumber> bits, int count) =>
        Count(bits.Lane >>> count, Operation.Logarithm);

    public static CountingLane<TNumber> Select(
        CountingLane<TNumber> mask, CountingLane<TNumber> whereSet, CountingLane<TNumber> elsewhere) =>
        Count(OneLane<TNumber>.Select(mask.Lane, whereSet.Lane, elsewhere.Lane));

    public static CountingLane<TNumber> Min(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(OneLane<TNumber>.Min(left.Lane, right.Lane));

    public static CountingLane<TNumber> Max(CountingLane<TNumber> left, CountingLane<TNumber> right) =>
        Count(OneLane<TNumber>.Max(left.Lane, right.Lane));

    public static CountingLane<TNumber> Abs(CountingLane<TNumber> value) => Count(OneLane<TNumber>.Abs(value.Lane));

    public static CountingLane<TNumber> Sqrt(CountingLane<TNumber> value) =>
        Count(OneLane<TNumber>.Sqrt(value.Lane), Operation.SquareRoot);

    public static uint LanesSet(CountingLane<TNumber> mask) => OneLane<TNumber>.LanesSet(mask.Lane);

    private static CountingLane<TNumber> Count(OneLane<TNumber> result, Operation operation = Operation.Simple)
    {
        Counts[(int)operation]++;
        return new(result);
    }
}
