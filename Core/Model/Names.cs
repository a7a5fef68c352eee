using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>The words for schemes, methods and objectives in files, flags and columns.</summary>
[Experimental("WPMEC")]
public static class Names
{
    /// <summary>Indexed by <see cref="Scheme"/>.</summary>
    public static readonly string[] Schemes = ["joint", "relay", "compute", "none", "local"];

    /// <summary>Indexed by <see cref="Method"/>.</summary>
    public static readonly string[] Methods = ["direct", "golden"];

    /// <summary>Indexed by <see cref="Objective"/>.</summary>
    public static readonly string[] Objectives = ["sum", "max_min", "proportional"];

    public static string Name(this Objective objective) => Objectives[(int)objective];

    public static string Name(this Scheme scheme) => Schemes[(int)scheme];

    public static string Name(this Method method) => Methods[(int)method];
}
