namespace Ipdsp.Experiments;

/// <summary>Sets instances apart by their levels of some factors.</summary>
public sealed class Grouping
{
    private readonly Dictionary<string, InstanceGroup> byInstance = [];
    private readonly List<InstanceGroup> groups = [];

    public Grouping(IEnumerable<string> factors, IReadOnlyList<InstanceInfo> instances)
    {
        Factors = [.. factors.Select(name => new Factor(name))];
        IEnumerable<IEnumerable<InstanceInfo>> parts = [instances];
        foreach (var factor in Factors)
        {
            var ranks =
                Factor.InOrder(instances.Select(factor.LevelOf)).Index().ToLookup(level => level.Item, level => level.Index);
            parts = parts.SelectMany(part => part.GroupBy(factor.LevelOf).OrderBy(level => ranks[level.Key].First()));
        }

        foreach (var members in parts.Select(part => part.ToList()).Where(members => members.Count > 0))
        {
            var nsl = members.TrueForAll(member => member.Nsl == members[0].Nsl) ? members[0].Nsl : null;
            groups.Add(new(groups.Count, [.. Factors.Select(factor => factor.LevelOf(members[0]))], nsl));
            members.ForEach(member => byInstance[member.Name] = groups[^1]);
        }
    }

    public IReadOnlyList<Factor> Factors { get; }

    public IReadOnlyList<InstanceGroup> Groups => groups;

    public InstanceGroup Of(InstanceInfo instance) => byInstance[instance.Name];
}

/// <summary>The instances that share a level of each factor of a <see cref="Grouping"/>.</summary>
/// <param name="Rank">Its place in a table.</param>
/// <param name="Levels">For each factor; null where its instances do not have that one.</param>
/// <param name="Nsl">That of its instances, if they have the same.</param>
public sealed record InstanceGroup(int Rank, IReadOnlyList<string?> Levels, double? Nsl);
