namespace WpMec;

/// <summary>What an allocation maximises. Each is in bit/s.</summary>
public enum Objective
{
    /// <summary>w1·x1 + w2·x2, the WSCR: the paper's objective.</summary>
    Sum = 0,

    /// <summary>min(x1, x2). The weights play no part.</summary>
    MaxMin = 1,

    /// <summary>x1^s1 · x2^s2, where si = wi/(w1 + w2): proportional fairness.</summary>
    Proportional = 2,
}
