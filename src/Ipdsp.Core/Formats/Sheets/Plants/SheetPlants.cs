namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The plants of a day, and the columns by which orders, vehicles and lines name theirs.</summary>
internal sealed class SheetPlants(InstanceOptions options, Table orders)
{
    // One yard, typed with more or fewer decimals.
    private const double SameKilometres = 0.2;

    private readonly List<SheetPlant> all = [];

    /// <summary>Several have an id each.</summary>
    public IReadOnlyList<SheetPlant> All => all;

    public bool AreSeveral => all.Count > 1;

    public bool IsOnGlobe { get; init; }

    /// <summary>Whether the user has said that each plant counts, and has the vehicles and lines that name none.</summary>
    public bool TakesAll => IsAll(options.Plant);

    /// <summary>Whether the user has named the only one.</summary>
    public bool IsChosen => options.Plant is not null && !TakesAll;

    public static bool IsAll(string? given) => given is not null && HeaderWords.AreAlike(given, "all");

    /// <summary>What just the vehicles of a plant have, so that an order which must come from there can ask for it.</summary>
    public static string SkillOf(string plant) => $"from {plant}";

    public bool AreOne(Point one, Point other) => IsOnGlobe ? Globe.Kilometres(one, other) <= SameKilometres : one == other;

    public SheetPlant? At(Point? position) =>
        all.Find(plant => plant.Position is { } own && position is { } other && AreOne(own, other));

    /// <summary>Adds a plant, unless it is known: by its place, or by its name where one of the two has no place.</summary>
    public void Add(SheetPlant plant)
    {
        var known = all.FindIndex(other => other.Position is null || plant.Position is null
            ? other.Id is null || plant.Id is null || other.IsCalled(plant.Id) || PlantNames.IsSure(other.Id)
            : AreOne(other.Position.Value, plant.Position.Value));
        if (known >= 0)
        {
            var old = all[known];
            all[known] = new(old.Id ?? plant.Id, old.Position ?? plant.Position)
            {
                Row = old.Row ?? plant.Row,
                Hours = old.Hours ?? plant.Hours,
                Names = [.. old.Names, .. plant.Names, plant.Id ?? ""],
            };
            return;
        }

        all.Add(all.Count < Limits.Plants ? plant : throw orders.Fault(
            line: null, $"There are more than {Limits.Plants} plants, which is the limit.",
            new Answer("Serve all orders from one", Setting.Placeholder("plant", "ID|LAT,LON"))));
        for (var index = 0; AreSeveral && index < all.Count; index++)
        {
            var id = all[index].Id ?? $"Plant {index + 1}";
            all[index] = all[index] with { Id = all.Take(index).Any(other => other.Id == id) ? $"{id} ({index + 1})" : id };
        }
    }

    /// <summary>The column of a table that names plants, by its header or by its cells. With one plant there is none.</summary>
    public Column? ColumnIn(ColumnChoice choice)
    {
        bool NamesPlants(int column) => choice.Cells(column).Any() && choice.Cells(column).Take(Cell.Sample)
            .All(cell => cell.Value is null && Called(cell.Text) is not null);
        return !AreSeveral ? null : choice.Take(Role.Plant)
            ?? ((PlantColumn.In(choice) ?? choice.Open.Cast<int?>()
                .FirstOrDefault(column => NamesPlants(column!.Value))) is { } found
                ? choice.Use(choice.Header.Guess(Role.Plant, found)) : null);
    }

    /// <summary>The id of the plant that a row names; null if it names none.</summary>
    public string? Of(Column? column, Row row)
    {
        if (column is null || column[row].IsVoid || column[row].Label is "any" or "all")
        {
            return null;
        }

        var plant = Called(column[row].Text);
        if (plant is null)
        {
            column.Fault(row, $"must be one of {Quote.List(all.Select(each => each.Id))}");
        }

        return (plant ?? all[0]).Id;
    }

    public TimeWindow? HoursOf(Fleet type) => (all.Find(plant => plant.Id == type.Plant) ?? all[0]).Hours;

    /// <summary>
    /// Each type at a plant. One that names none is at each, which is asked about unless its number has no limit.
    /// </summary>
    /// <param name="needed">The skills that the orders ask for.</param>
    public List<Fleet> Base(List<Fleet> types, IReadOnlySet<string> needed)
    {
        if (!AreSeveral)
        {
            return types;
        }

        AskUnless(types.TrueForAll(type => (type.Plant, type.Count) is not (null, not null)), "the vehicles are");
        return [.. types.SelectMany(type => type.Plant is not null ? [type]
                : all.Select(plant => type with { Plant = plant.Id, Name = NameAt(type.Name, plant) }))
            .Select(type => type with { Skills = [.. type.Skills, .. new[] { SkillOf(type.Plant!) }.Where(needed.Contains)] })];
    }

    /// <summary>The same for the lines. Without a table of them, each plant has so many.</summary>
    public Production Base(Production? production, int lines)
    {
        var kinds = production?.LineTypes ?? [new()];
        AskUnless(kinds.All(kind => kind.Plant is not null || kind.Name is null), "the lines are");
        IEnumerable<LineType> Copies(LineType kind) => kind.Plant is not null ? [kind] : all.Select(plant => kind with
        {
            Plant = plant.Id,
            Name = NameAt(kind.Name, plant),
            Count = kind.Name is null ? lines : kind.Count,
        });
        return new(
            kinds.SelectMany(Copies),
            production?.Products.Select(product => product with
            {
                Lines = [.. kinds.Where(kind => product.Lines.Contains(kind.Name)).SelectMany(Copies).Select(kind => kind.Name!)],
            }),
            production?.Changeovers);
    }

    private static string NameAt(string? name, SheetPlant plant) => name is null ? plant.Id! : $"{name} at {plant.Id}";

    // "North" will do for "Depot North", if it fits no other.
    private SheetPlant? Called(string name) => all.Find(plant => plant.Id == name) ?? all.Find(plant => plant.IsCalled(name))
        ?? (all.FindAll(plant => PlantNames.Proper(plant.Id ?? "") is [_, ..] own && own == PlantNames.Proper(name)) is [var only]
            ? only : null);

    private void AskUnless(bool isClear, string things)
    {
        if (!isClear && !TakesAll)
        {
            orders.Report(
                line: null,
                $"There are {all.Count} plants, and nothing says at which {things}. Give their table a column Plant.",
                [new("Each plant has them all", "plant", "all"),
                    .. all.Where(plant => plant.Row is not null || plant.Names.Count > 0)
                    .Take(Answer.MostOffered - 1)
                    .Select(plant => new Answer($"Serve all orders from {Quote.Of(plant.Id)}", "plant", plant.Id!))]);
        }
    }
}
