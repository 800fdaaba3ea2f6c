namespace Ipdsp.Reports;

/// <summary>The heading of a table's column.</summary>
/// <param name="Group">A heading shared with neighbouring columns.</param>
/// <param name="IsText">Aligned left, where numbers are aligned right.</param>
/// <param name="Css">A class of page.css for the whole column.</param>
public sealed record Column(string Name, string? Group = null, bool IsText = false, string? Css = null);
