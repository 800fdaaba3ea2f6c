namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// What the vehicles have that an order may ask for. Their lists count as they stand. A column of yes and no, and a vehicle's
/// own name, count once an order asks for them.
/// </summary>
internal sealed class VehicleSkills
{
    private readonly ColumnChoice choice;
    private readonly OrderedDictionary<string, Skill> byKey = [];

    public VehicleSkills(ColumnChoice choice, FleetRows fleet)
    {
        this.choice = choice;
        var stated = choice.Candidates(Role.VehicleSkills).ConvertAll(choice.Use);
        AreListed = stated.Count > 0;
        foreach (var column in stated.Select(each => each.Index).Union(choice.Open.Where(IsOfTicks)))
        {
            var (isStated, isOfTicks) = (stated.Exists(each => each.Index == column), IsOfTicks(column));
            foreach (var row in fleet.Rows)
            {
                foreach (var name in isOfTicks ? [choice.Header.TextOf(column)] : SkillNames.In(row[column]))
                {
                    var skill = Add(name, isOfTicks && YesOrNo.In(row[column]) != true ? null : row);
                    (skill.Counts, skill.Ticks) = (skill.Counts || isStated, isStated ? skill.Ticks : column);
                }
            }
        }

        // "Truck" beside "Truck 2" is a name too, under "Type".
        var names = choice.Header.ColumnsOf(heading => heading.Role == Role.Vehicle);
        foreach (var (row, name) in fleet.Rows.SelectMany(
            row => names.Select(column => (row, row[column])).Where(each => !each.Item2.IsVoid)))
        {
            Add(name.Text, row).IsName |= !byKey[SkillNames.KeyOf(name.Text)].Counts;
        }
    }

    /// <summary>Whether the table has a column of skills.</summary>
    public bool AreListed { get; }

    public IEnumerable<string> Names => byKey.Values.OrderBy(skill => skill.IsName).Select(skill => skill.Name);

    public bool Knows(string name, bool byVehicleName) =>
        byKey.TryGetValue(SkillNames.KeyOf(name), out var skill)
        && (byVehicleName || !skill.IsName || skill.Ticks is not null || SkillNames.IsUsual(name));

    /// <summary>The name of a skill as the vehicles have it; null if none does.</summary>
    public string? Claim(string name)
    {
        if (!byKey.TryGetValue(SkillNames.KeyOf(name), out var skill))
        {
            return null;
        }

        if (skill.Ticks is { } column && choice.Unused.Contains(column))
        {
            choice.Use(choice.Header.Guess(Role.VehicleSkills, column));
        }

        (skill.Counts, skill.Ticks) = (true, null);
        return skill.Owners.Count > 0 ? skill.Name : null;
    }

    public List<string> Of(Row row) =>
        [.. byKey.Values.Where(skill => skill.Counts && skill.Owners.Contains(row.Line)).Select(skill => skill.Name)];

    private bool IsOfTicks(int column) => !choice.Header.Row[column].IsBlank && SkillNames.AreTicks(choice.Cells(column))
        && (choice.Header.At(column) is not { Role: Role.VehicleSkills, IsGiven: false }
            || choice.Cells(column).All(YesOrNo.IsWord));

    private Skill Add(string name, Row? owner)
    {
        byKey.TryAdd(SkillNames.KeyOf(name), new(name));
        var skill = byKey[SkillNames.KeyOf(name)];
        skill.Owners.UnionWith(owner is null ? [] : [owner.Line]);
        return skill;
    }

    private sealed record Skill(string Name)
    {
        public HashSet<long> Owners { get; } = [];

        public bool Counts { get; set; }

        public bool IsName { get; set; }

        /// <summary>Its column of yes and no, while that has no role.</summary>
        public int? Ticks { get; set; }
    }
}
