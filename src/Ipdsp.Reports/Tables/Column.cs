namespace Ipdsp.Reports;

/// <summary>The heading of a table's column.</summary>
/// <param name="Group">A heading shared with neighbouring columns.</param>
/// <param name="IsText">Aligned left, where numbers are aligned right.</param>
public sealed record Column(string Name, string? Group = null, bool IsText = false)
{
    /// <summary>The same headings under each of some groups.</summary>
    public static IEnumerable<Column> Under(IEnumerable<string> groups, params string[] names) =>
        groups.SelectMany(_ => names, (group, name) => new Column(name, group));
}
