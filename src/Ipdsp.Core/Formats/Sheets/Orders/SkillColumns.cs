namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Reads what each order's vehicle must have. Without vehicles that have any of it, the columns stay open to question.
/// </summary>
internal sealed class SkillColumns
{
    private readonly Header header;
    private readonly VehicleSkills? vehicles;
    private readonly List<(Column Column, bool IsOfTicks)> columns;

    public SkillColumns(ColumnChoice choice, UnusedColumns unused, VehicleSkills? vehicles)
    {
        (header, this.vehicles) = (choice.Header, vehicles);
        bool IsKnown(Cell cell) => SkillNames.In(cell).Any(name => vehicles?.Knows(name, byVehicleName: true) == true);
        var lists = choice.Candidates(Role.Skills)
            .FindAll(heading => heading.IsGiven || vehicles?.AreListed == true || choice.Cells(heading.Column).Any(IsKnown));
        bool NamesUsualSkills(int column) => choice.Cells(column).Any(IsKnown)
            && unused[column].Values.All(text => SkillNames.IsUsual(text) || SkillNames.IsNone(text));
        lists.AddRange([.. choice.Open.Where(column => header.At(column) is null && header.TopicOf(column) == Topic.Unknown)
            .Where(NamesUsualSkills).Select(column => header.Guess(Role.Skills, column))]);
        var ticks = choice.Open.Except(lists.Select(heading => heading.Column))
            .Where(column => vehicles?.Knows(header.TextOf(column), byVehicleName: false) == true && unused[column].SaysYesOrNo)
            .Select(column => header.Guess(Role.Skills, column)).ToList();
        ticks.ForEach(heading => vehicles!.Claim(heading.Text));
        columns = [.. lists.Concat(ticks).Select(heading => (choice.Use(heading), ticks.Contains(heading)
            || (SkillNames.AreTicks(choice.Cells(heading.Column)) && !choice.Cells(heading.Column).Any(IsKnown))))];
    }

    public List<string> Of(Row row) => [.. columns.SelectMany(each =>
        (!each.IsOfTicks ? SkillNames.In(each.Column[row])
            : YesOrNo.In(each.Column[row]) == true ? [each.Column.Heading.Text] : [])
            .Select(name => Claim(name, each.Column, row))).OfType<string>().Distinct()];

    private string? Claim(string name, Column column, Row row)
    {
        var skill = vehicles?.Claim(name);
        if (skill is null && !SkillNames.IsNone(name))
        {
            var (table, line) = row.Source(header.Table, column.Index);
            var hint = vehicles?.Knows(name, byVehicleName: true) == true ? "" : vehicles?.AreListed == true
                ? $" {Spelling.Suggest(name, [.. vehicles.Names])}" : " Give the table of vehicles a column Skills.";
            header.Table.Faults.Add(
                table.Fault(
                    line,
                    $"{column.OwnerOf(row)} needs {Quote.Of(name)} by column {column.Heading.Quoted}, "
                        + $"but no vehicle has that.{hint}",
                    header.Ignore("Plan without the column", column.Index)),
                kind: column.Heading);
        }

        return skill;
    }
}
