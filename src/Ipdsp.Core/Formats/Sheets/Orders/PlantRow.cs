namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Tells which row of a sheet is the plant.</summary>
internal static class PlantRow
{
    private static readonly HashSet<string> Words =
    [
        .. ("plant depot deposito warehouse hub dc factory planta fabrica almacen armazem bodega lager zentrale werk usine " +
            "entrepot origin").Split(' '),
    ];

    private static readonly HashSet<string> Qualifiers =
        [.. "main central our north south east west principal haupt nord sud ost no nr".Split(' ')];

    public static bool IsPlantName(string name) => name.Length < 10 && Accents.Fold(name) is "plant" or "depot";

    /// <summary>"Main warehouse" is, and "The Hub Bistro" is not.</summary>
    public static bool IsLikePlantName(string name) => HeaderWords.Split(name) is var words && words.Any(Words.Contains)
        && words.All(word => Words.Contains(word) || Qualifiers.Contains(word) || word.Length == 1 || char.IsDigit(word[0]));

    public static bool IsNamedSo(Row row, OrderRows rows) => rows.NamesOf(row).Any(IsPlantName);

    /// <summary>Takes the plant's row, and those of other depots, out of the list. Null if there is none.</summary>
    public static Row? Take(OrderRows rows, Header header, string? given, SheetFaults faults)
    {
        var depots = rows.Rows.FindAll(row => IsNamedSo(row, rows));
        var chosen = given is null ? null : rows.Rows.Find(row => rows.IdOf(row) == given)
            ?? rows.Rows.Find(row => rows.NamesOf(row).Any(name => LabelIndex.Loosely(name) == LabelIndex.Loosely(given)));
        if (depots.Count == 0)
        {
            depots = rows.Rows.FindAll(row => HasNoDemand(row, header) && (rows.NamesOf(row).Any(IsLikePlantName)
                || (header[Role.Demand] is not null && row.Cells.Any(cell => IsPlantName(cell.Text)))));
        }

        var plant = chosen ?? depots.FirstOrDefault();
        var others = depots.FindAll(row => row != plant && (chosen is null || HasNoDemand(row, header)));
        var elsewhere = others.FindAll(other => header.Headings.Any(heading =>
            heading.Role is >= Role.X and <= Role.Position or Role.Demand && other[heading.Column] != plant![heading.Column]));
        if (given is null && elsewhere is [var second, ..])
        {
            faults.Add(header.Table.Fault(
                second.Line,
                $"There is a plant already, on {header.Table.Place(plant!.Line)}. Several are not modelled.",
                [.. elsewhere.Prepend(plant).Select(rows.IdOf).Distinct().Take(5)
                    .Select(id => new Answer($"Serve all orders from {Quote.Of(id)}", new OptionValue("plant", id)))]));
        }

        elsewhere.ForEach(other =>
            header.Table.Warn(other.Line, $"{Quote.Of(rows.IdOf(other))} is a depot too, and is left out."));
        rows.Rows.RemoveAll(others.Append(plant).ToHashSet().Contains);
        return plant;
    }

    /// <summary>The row to suggest where none is surely the plant, and why. It is never one that could be a shop.</summary>
    public static (Row? Row, string? Why) Likeliest(IReadOnlyList<Row> all, OrderRows rows, Header header)
    {
        var named = all.Where(row => rows.NamesOf(row).Any(IsLikePlantName)).ToList();
        var isAtOrigin = header[Role.X] is { } x && header[Role.Y] is { } y && all is [var top, ..]
            && (top[x.Column].Value, top[y.Column].Value) is (0, 0);
        return named is [var only] ? (only, $"is called {Quote.Of(rows.NamesOf(only).First(IsLikePlantName))}")
            : all is [var first, ..] && header[Role.Demand] is not null && HasNoDemand(first, header)
                && (isAtOrigin
                    || (rows.NamesOf(first).All(name => name.Length < 3) && first[rows.Id?.Column ?? 0].Value is 0 or 1))
            ? (first, "comes first and has no demand")
            : default;
    }

    public static bool HasNoDemand(Row row, Header header) =>
        header.All(Role.Demand).All(heading => row[heading.Column].IsVoid || row[heading.Column].Value == 0);
}
