namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Finds the tables of travel in the files that the options name.</summary>
internal static class TravelFiles
{
    public static List<TravelTable> Read(InstanceOptions options, IReadOnlyDictionary<string, InputFile> files, Places places)
    {
        List<TravelTable> Of(string? path, bool isOfDistances) =>
            path is null ? [] : Read(files[path], places, options, isOfDistances);

        var distances = Of(options.Distances, isOfDistances: true).FindAll(table => table.IsDistance);
        return [.. Of(options.Matrix, isOfDistances: false).Where(table => distances.Count == 0 || !table.IsDistance),
            .. distances];
    }

    private static List<TravelTable> Read(InputFile file, Places places, InstanceOptions options, bool isOfDistances)
    {
        if (places.Count > Limits.CustomersWithMatrix + 1)
        {
            throw file.Fault(Refusals.MatrixTooLarge);
        }

        if (file.LooksLikeJson())
        {
            return OsrmTable.Read(file, places);
        }

        var tables = Table.In(file, new(file)).Where(table => !table.IsAmong(options.Ignore)).ToList();
        var layouts = tables.Select(table => TravelLayout.Of(table, places)).OfType<TravelLayout>().ToList();
        var best = layouts.MaxBy(layout => layout.Matches) ?? throw file.Fault(
            tables.Count > 0 && tables.TrueForAll(table => table.Head.Count == 0 && table.HeadFault is null)
                ? "The file is empty."
                : "No row lists the ids of the orders. A table needs them across the top, or columns called from and to. " +
                    "If it uses another column of the orders, name that with --column location=HEADER.");
        var read =
            best.Table.Sheet is not null && layouts.FindAll(layout => layout.IsCertain) is [_, ..] sheets ? sheets : [best];
        var unread =
            tables.Where(table => table.Sheet is not null && table.Head.Count > 0).Except(read.Select(layout => layout.Table));
        if (unread.Any())
        {
            file.Explain($"Not read as travel: {Quote.List(unread.Select(table => table.Sheet))}.");
        }

        return [.. read.SelectMany(layout => layout.Read(options, isOfDistances && read.Count == 1))];
    }
}
