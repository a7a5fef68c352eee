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
internal readonly record struct CountingLane(OneLane Lane) : IWide<CountingLane>
{
    /// <summary>Indexed by <see cref="Operation"/>.</summary>
    public static long[] Counts { get; } = new long[Enum.GetValues<Operation>().Length];

    public static int Lanes => 1;

    public static implicit operator CountingLane(double value) => new(new OneLane(value));

    public static CountingLane operator +(CountingLane left, CountingLane right) => Count(left.Lane + right.Lane);

    public static CountingLane operator -(CountingLane left, CountingLane right) => Count(left.Lane - right.Lane);

    public static CountingLane operator *(CountingLane left, CountingLane right) => Count(left.Lane * right.Lane);

    public static CountingLane operator /(CountingLane left, CountingLane right) =>
        Count(left.Lane / right.Lane, Operation.Division);

    public static CountingLane operator <(CountingLane left, CountingLane right) => Count(left.Lane < right.Lane);

    public static CountingLane operator >(CountingLane left, CountingLane right) => Count(left.Lane > right.Lane);

    public static CountingLane operator &(CountingLane left, CountingLane right) => Count(left.Lane & right.Lane);

    public static CountingLane operator |(CountingLane left, CountingLane right) => Count(left.Lane | right.Lane);

    public static CountingLane operator ~(CountingLane value) => Count(~value.Lane);

    public static CountingLane operator <<(CountingLane bits, int count) => Count(bits.Lane << count, Operation.Exponential);

    public static CountingLane operator >>>(CountingLane bits, int count) => Count(bits.Lane >>> count, Operation.Logarithm);

    public static CountingLane Select(CountingLane mask, CountingLane whereSet, CountingLane elsewhere) =>
        Count(OneLane.Select(mask.Lane, whereSet.Lane, elsewhere.Lane));

    public static CountingLane Min(CountingLane left, CountingLane right) => Count(OneLane.Min(left.Lane, right.Lane));

    public static CountingLane Max(CountingLane left, CountingLane right) => Count(OneLane.Max(left.Lane, right.Lane));

    public static CountingLane Abs(CountingLane value) => Count(OneLane.Abs(value.Lane));

    public static CountingLane Sqrt(CountingLane value) => Count(OneLane.Sqrt(value.Lane), Operation.SquareRoot);

    public static uint LanesSet(CountingLane mask) => OneLane.LanesSet(mask.Lane);

    private static CountingLane Count(OneLane result, Operation operation = Operation.Simple)
    {
        Counts[(int)operation]++;
        return new(result);
    }
}
