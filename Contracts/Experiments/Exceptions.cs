using System.Diagnostics.CodeAnalysis;

namespace WpMec.Contracts.Experiments;

/// <summary>The cluster will not do what was asked. The message is for the user.</summary>
[GenerateSerializer]
[Alias("wpmec.refused")]
[Experimental("WPMEC")]
public sealed class RefusedException(string message) : Exception(message)
{
    /// <summary>Whether the same call may succeed once another experiment has ended.</summary>
    [Id(0)]
    public bool IsClusterFull { get; init; }
}

/// <summary>Work failed for a reason that trying again will not mend, such as a full disk. The message is for the user.</summary>
[GenerateSerializer]
[Alias("wpmec.work-failed")]
[Experimental("WPMEC")]
public sealed class WorkFailedException(string message) : Exception(message);
