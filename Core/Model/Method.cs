namespace WpMec;

/// <summary>How a cell is solved.</summary>
public enum Method
{
    /// <summary>A search over the two energy prices of the dual problem.</summary>
    Direct = 0,

    /// <summary>The paper's Algorithm 1: a golden-section search around an interior-point solve.</summary>
    Golden = 1,
}
