using System.Diagnostics.CodeAnalysis;

namespace WpMec.Statistics;

/// <summary>
/// A statistic that can be stored, and added exactly to another of its kind. Stored results depend on its bytes.
/// </summary>
[Experimental("WPMEC")]
public interface IMergeable
{
    void Write(BinaryWriter writer);

    /// <summary>Adds one that <see cref="Write"/> stored.</summary>
    void Merge(BinaryReader reader);
}
