namespace Ipdsp.Reports;

/// <summary>Tables and the plots that show the same figures.</summary>
internal sealed record Section(IReadOnlyList<TextTable> Tables, IReadOnlyList<Plot> Plots);
