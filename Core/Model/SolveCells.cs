using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>Has some cells solved by others, such as scenario grains.</summary>
[Experimental("WPMEC")]
public delegate Task SolveCells(CellBatch cells, Scheme scheme, SolutionBatch solutions);
