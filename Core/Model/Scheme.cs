namespace WpMec;

/// <summary>The kinds of cooperation that an allocation may use.</summary>
public enum Scheme
{
    /// <summary>U2 may both relay and compute U1's bits: the paper's proposal.</summary>
    Joint = 0,

    /// <summary>U2 only relays U1's bits (b12 = 0): the paper's benchmark 1.</summary>
    Relay = 1,

    /// <summary>U2 only computes U1's bits (b10 = 0), and may still offload its own: the paper's benchmark 2.</summary>
    Compute = 2,

    /// <summary>U2 offloads its own bits and does not help (b12 = b10 = 0).</summary>
    None = 3,

    /// <summary>Nobody transmits (b12 = b10 = b20 = 0).</summary>
    Local = 4,
}
