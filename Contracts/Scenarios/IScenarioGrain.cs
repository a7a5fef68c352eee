using System.Diagnostics.CodeAnalysis;
using WpMec.Golden;

namespace WpMec.Contracts.Scenarios;

/// <summary>
/// One cell by the golden method. It keeps no state, so each search takes a fresh key, and a repeat is harmless.
/// </summary>
[Alias("wpmec.scenario")]
[Experimental("WPMEC")]
public interface IScenarioGrain : IGrainWithGuidKey
{
    [Alias("search")]
    Task<GoldenResult> Search(Cell cell, Scheme scheme, CancellationToken cancellation);
}
