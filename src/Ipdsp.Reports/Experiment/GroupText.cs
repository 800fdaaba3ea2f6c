using Ipdsp.Experiments;

namespace Ipdsp.Reports;

/// <summary>How tables and plots name groups of instances.</summary>
internal static class GroupText
{
    public static IEnumerable<Column> Columns(this Grouping grouping) => grouping.Factors.Select((factor, index) => new Column(
        factor.Heading, IsText: grouping.Groups.Any(group => group.Levels[index]?.Count(char.IsLetter) > 3)));

    public static IEnumerable<Cell> Cells(this Grouping grouping, InstanceGroup group) => grouping.Factors.Zip(
        group.Levels, (factor, level) => new Cell(level ?? (grouping.Factors is [{ Name: Factor.Nsl }] ? "none" : Print.None)));

    /// <summary>Such as "NSL 4.56, 50 customers", or "bakery, vehicles 3".</summary>
    public static string Label(this Grouping grouping, InstanceGroup group)
    {
        var levels = grouping.Factors.Zip(group.Levels, (factor, level) => (factor.Name, level) switch
        {
            (_, null) => null,
            (Factor.Customers, _) => $"{level} customers",
            (Factor.Trade, _) => level,
            _ => $"{factor.Heading} {level}",
        });
        return string.Join(", ", levels.OfType<string>()) is [_, ..] label ? label
            : grouping.Factors is [{ Name: Factor.Nsl }] ? "No shelf life"
            : grouping.Groups.Count == 1 ? "All instances"
            : "The others";
    }
}
