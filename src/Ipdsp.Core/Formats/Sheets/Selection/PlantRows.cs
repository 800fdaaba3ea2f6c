namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Tells which rows of a sheet are plants.</summary>
internal static class PlantRows
{
    // A first row with a longer name than "0" or "P1" could be a shop.
    private const int LongestCode = 2;

    /// <summary>Takes the rows of all depots out of the list. Returns them, or the one that the user has named.</summary>
    public static List<Row> Take(OrderRows rows)
    {
        var (header, depots) = (rows.Header, rows.Rows.FindAll(rows.IsCalledPlant));
        var given = SheetPlants.IsAll(header.Options.Plant) ? null : header.Options.Plant;
        var chosen = given is null ? null : rows.Rows.Find(row => rows.IdOf(row) == given)
            ?? rows.Rows.Find(row => rows.NamesOf(row).Any(name => new Cell(name).Label == new Cell(given).Label))
            ?? rows.Rows.Find(
                row => row.Line == JoinedTable.NoLine && row.Cells.Any(cell => cell.Label == new Cell(given).Label));
        if (depots.Count == 0)
        {
            depots = rows.Rows.FindAll(row => rows.HasNoDemand(row) && (rows.NamesOf(row).Any(PlantNames.Like.Match)
                || (header.Amounts.Any() && row.Cells.Any(cell => PlantNames.IsSure(cell.Text)))));
        }
        else
        {
            // Beside "Depot", "Depot 2" is one too, but "Factory" may be a customer who orders nothing today.
            depots = rows.Rows.FindAll(row => rows.IsCalledPlant(row) || (rows.HasNoDemand(row)
                && rows.NamesOf(row).Any(name => PlantNames.Like.Match(name) && HeaderWords.Split(name).Any(PlantNames.IsSure))));
        }

        var plant = chosen ?? depots.FirstOrDefault();
        var others = depots.FindAll(row => row != plant && (chosen is null || rows.HasNoDemand(row)));
        var elsewhere = others.FindAll(other => header.Headings.Any(heading =>
            (heading.IsPosition || heading.Role == Role.Demand) && other[heading.Column] != plant![heading.Column]));
        foreach (var other in given is null ? [] : elsewhere)
        {
            header.Table.Warn(other.Line, $"{Quote.Of(rows.IdOf(other))} is a depot too, and is left out.");
        }

        rows.Rows.RemoveAll(others.Append(plant).ToHashSet().Contains);
        return plant is null ? [] : given is not null ? [plant] : [plant, .. others];
    }

    /// <summary>The row to suggest where none is surely the plant, and why. It is never one that could be a shop.</summary>
    public static (Row? Row, string? Why) Likeliest(OrderRows rows)
    {
        var (header, all) = (rows.Header, rows.All);
        static bool IsLike(string name) => PlantNames.Like.Match(name) || PlantNames.OfMaker.Match(name);
        var named = all.Where(row => rows.NamesOf(row).Any(rows.HasNoDemand(row) ? IsLike : PlantNames.Like.Match)).ToList();
        var isAtOrigin = header[Role.X] is { } x && header[Role.Y] is { } y && all is [var top, ..]
            && (top[x.Column].Value, top[y.Column].Value) is (0, 0);
        return named is [var only] ? (only, $"is called {Quote.Of(rows.NamesOf(only).First(IsLike))}")
            : all is [var first, ..] && header.Amounts.Any() && rows.HasNoDemand(first)
                && (isAtOrigin
                    || (rows.NamesOf(first).All(name => name.Length <= LongestCode)
                        && first[rows.Id?.Column ?? 0].Value is 0 or 1))
            ? (first, "comes first and has no demand")
            : default;
    }
}
