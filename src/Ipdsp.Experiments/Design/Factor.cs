namespace Ipdsp.Experiments;

/// <summary>Something that an experiment varies: a key of a grid, or a part of a generator's recipe.</summary>
public sealed record Factor(string Name, bool IsOfMethod = false)
{
    public const string Customers = "customers";
    public const string Nsl = "nsl";
    public const string Trade = "trade";
    public const string InstanceSeed = "instance_seed";

    public string Heading => Name switch { Customers => "Customers", Nsl => "NSL", Trade => "Trade", _ => Name };

    /// <summary>Those of the instances and then those of the methods, but for the size and the NSL, which all have.</summary>
    public static IReadOnlyList<Factor> Of(ExperimentPlan plan) =>
    [
        .. plan.Instances.SelectMany(instance => instance.Levels).Select(level => new Factor(level.Key)).Distinct(),
        .. plan.Methods.SelectMany(method => method.Levels).Select(level => new Factor(level.Key, IsOfMethod: true)).Distinct(),
    ];

    /// <summary>The different levels: by size if all are numbers, and else as they first occur. None comes last.</summary>
    public static List<string?> InOrder(IEnumerable<string?> levels)
    {
        static double? Number(string? level) =>
            double.TryParse(level, CultureInfo.InvariantCulture, out var value) ? value : null;
        var distinct = levels.Distinct().ToList();
        var areNumbers = distinct.TrueForAll(level => level is null || Number(level) is not null);
        return [.. distinct.OrderBy(level => level is null).ThenBy(level => areNumbers ? Number(level) : 0)];
    }

    /// <summary>Null if the instance does not have it.</summary>
    public string? LevelOf(InstanceInfo instance) => Name switch
    {
        Customers => instance.Customers.ToString(CultureInfo.InvariantCulture),
        Nsl => instance.Nsl?.ToString("0.######", CultureInfo.InvariantCulture),
        _ => instance.Levels[Name],
    };
}
