namespace WpMec.Stores;

/// <summary>A user's part of a policy, in the units of <see cref="Kernel.StoreProblem{T}"/>.</summary>
/// <param name="BoundPrice">α*: the price of its energy that gives the least bound.</param>
/// <param name="EmptyPrice">The worth of the first joule in its store.</param>
/// <param name="Span">The energy over which a joule's worth falls by a factor of e.</param>
internal readonly record struct UserPolicy(double BoundPrice, double EmptyPrice, double Span)
{
    public static UserPolicy Read(BinaryReader reader) => new(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());

    public void Write(BinaryWriter writer)
    {
        writer.Write(BoundPrice);
        writer.Write(EmptyPrice);
        writer.Write(Span);
    }
}

/// <param name="MeanDual">About the most that a frame earns on average, which sets how exactly each is solved.</param>
internal readonly record struct StorePolicy(UserPolicy First, UserPolicy Second, double MeanDual)
{
    /// <summary>For a cell with no capacity, which has nothing to decide.</summary>
    public static readonly StorePolicy None = new(new(1, 1, 1), new(1, 1, 1), 1);

    public static StorePolicy Read(BinaryReader reader) =>
        new(UserPolicy.Read(reader), UserPolicy.Read(reader), reader.ReadDouble());

    public void Write(BinaryWriter writer)
    {
        First.Write(writer);
        Second.Write(writer);
        writer.Write(MeanDual);
    }
}
