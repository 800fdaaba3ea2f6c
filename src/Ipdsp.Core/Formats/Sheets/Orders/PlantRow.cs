namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Tells which row of a sheet is the plant.</summary>
internal static class PlantRow
{
    private static readonly HashSet<string> Words =
    [
        .. ("plant depot deposito warehouse hub dc factory planta fabrica almacen armazem bodega lager zentrale werk usine " +
            "entrepot origin").Split(' '),
    ];

    public static bool IsPlantName(string name) => name.Length < 10 && Accents.Fold(name) is "plant" or "depot";

    public static bool HasPlantWord(string name) => name.Length < 100 && HeaderWords.Split(name).Any(Words.Contains);

    public static bool IsNamedSo(Row row, Header header) => Names(row, header).Any(IsPlantName);

    /// <summary>Takes the plant's row, and those of other depots, out of the list. Null if there is none.</summary>
    public static Row? Take(OrderRows rows, Header header, string? given, SheetFaults faults)
    {
        var depots = rows.Rows.FindAll(row => IsNamedSo(row, header));
        var chosen = given is null ? null : rows.Rows.Find(row => rows.IdOf(row) == given)
            ?? rows.Rows.Find(row => Names(row, header).Any(name => Accents.Fold(name) == Accents.Fold(given)));
        if (depots.Count == 0)
        {
            depots = rows.Rows.FindAll(row => HasNoDemand(row, header) && Names(row, header).Any(HasPlantWord));
        }

        var plant = chosen ?? depots.FirstOrDefault();
        foreach (var other in depots.Where(row => row != plant && (chosen is null || HasNoDemand(row, header))))
        {
            var isElsewhere = header.Headings.Any(heading =>
                heading.Role is >= Role.X and <= Role.Position or Role.Demand && other[heading.Column] != plant![heading.Column]);
            if (given is null && isElsewhere)
            {
                faults.Add(header.Table.Fault(
                    other.Line,
                    $"There is a plant already, on {header.Table.Place(plant!.Line)}. " +
                        "Several are not modelled; choose with --plant.",
                    new Cure("plant", rows.IdOf(plant))), kind: Words);
            }

            header.Table.Warn(other.Line, $"{Quote.Of(rows.IdOf(other))} is a depot too, and is left out.");
            rows.Rows.Remove(other);
        }

        rows.Rows.Remove(plant!);
        return plant;
    }

    /// <summary>The row to suggest where none is surely the plant, and why.</summary>
    public static (Row? Row, string? Why) Likeliest(List<Row> rows, Header header, bool hasLoads) =>
        hasLoads && rows.Find(row => HasNoDemand(row, header)) is { } empty ? (empty, "has no demand")
        : rows.FindAll(row => Names(row, header).Any(HasPlantWord)) is [var only]
        ? (only, $"is called {Quote.Of(Names(only, header).First(HasPlantWord))}")
        : default;

    public static bool HasNoDemand(Row row, Header header) => header.All(Role.Demand).All(heading =>
        row[heading.Column].IsVoid || TypedNumber.Parse(row[heading.Column].Text)?.Value == 0);

    private static IEnumerable<string> Names(Row row, Header header) =>
        header.Headings.Where(heading => heading.Role is Role.Id or Role.Name).Select(heading => row[heading.Column].Text);
}
