namespace WpMec.Direct.Parts;

/// <summary>The steps that searches took in floats and in doubles, each on all lanes at once.</summary>
internal readonly record struct Steps(int Rough, int Exact)
{
    public static Steps operator +(Steps left, Steps right) => new(left.Rough + right.Rough, left.Exact + right.Exact);
}
