namespace Ipdsp.Reports;

/// <summary>How tables and plots name an experiment's limits, models and groups of instances.</summary>
internal static class ResultText
{
    /// <summary>A table travels without its report, so its own title says when it is partial.</summary>
    public static string Titled(this ExperimentResults results, string title) => results.IsPartial ? $"{title} (partial)" : title;

    /// <summary>The unit of the limits as the manifest states them.</summary>
    public static string LimitUnit(this ExperimentResults results) => results.Plan.Methods[0].PerCustomers switch
    {
        null => "s",
        1 => "s per customer",
        var customers => $"s per {Print.Number(customers)} customers",
    };

    public static string Limit(this ExperimentResults results, double stated) => $"{Print.Number(stated)} {results.LimitUnit()}";

    /// <summary>What follows a title where an experiment has a table for each model.</summary>
    public static string ModelName(string? model) =>
        model switch { null => "", "days" => ", working days", _ => ", the paper's model" };

    /// <summary>A column for each factor.</summary>
    public static TableBuilder<RunSet[]> Groups(this TableBuilder<RunSet[]> table, Grouping grouping) =>
        table.Each(grouping.Factors.Index(), (columns, factor) => columns.Add(
            factor.Item.Heading,
            row => row[0].Group.Levels[factor.Index] ?? (grouping.Factors is [{ Name: Factor.Nsl }] ? "none" : Print.None),
            isText: grouping.Groups.Any(group => group.Levels[factor.Index]?.Count(char.IsLetter) > 3)));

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
