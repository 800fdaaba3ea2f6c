namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Finds the tables of products, lines and changeovers: in the files that the options name, or among the sheets.
/// </summary>
internal sealed class ProductionSheets
{
    private static readonly Keywords ProductsName = new("""
        ^(products?|items?|articles?|recipes?|range|menu|produkte?|artikel|sortiment|produits?|produ[c]?tos?|articulos?|artigos?)
            (\ (list|master|data|table))?$
        """);

    private static readonly Keywords LinesName = new("""
        ^((production\ )?lines?|ovens?|machines?|kettles?|(back)?o?efen|ofen|linien|fours?|lignes
        |hornos?|lineas|fornos?|linhas)$
        """);

    private static readonly Keywords ChangeoversName = new("""
        change\ ?over|\bset\ ?ups\b|\bset\ ?up\ (time|cost)|cleaning|rust(zeit|kosten)|umrust|changement|cambios?\b|trocas?\b
        """);

    private readonly InstanceOptions options;
    private readonly Header? changeovers;
    private readonly LineTable? lines;

    /// <param name="sheets">Loses those that are taken.</param>
    /// <param name="tables">All of the orders' file.</param>
    /// <param name="open">Gives the tables of a file that the options name.</param>
    public ProductionSheets(SheetChoice sheets, IReadOnlyList<Table> tables, Func<string, IReadOnlyList<Table>> open)
    {
        Header? Find(string? path, string part, Vocabulary vocabulary, Keywords name, Func<Header, bool> playsIt) =>
            sheets.Take(part, vocabulary, playsIt, path is null ? null : (path, open(path), name));
        options = sheets.Options;
        var products =
            Find(options.Products, "products", Vocabularies.Products, ProductsName, header => AreProducts(header, tables));
        var kinds =
            Find(options.LineTypes, "lines", Vocabularies.Lines, LinesName, header => products is not null && AreLines(header));
        Products = products is null ? null : new(products);
        changeovers = Find(options.Changeovers, "changeovers", Vocabularies.Changeovers, ChangeoversName, AreChangeovers);
        lines = kinds is null ? null : new(kinds);
        Headers = [.. new[] { products, kinds, changeovers }.OfType<Header>()];
        if (products is null && changeovers is not null)
        {
            throw changeovers.Fault(
                "Changeovers need products.", new Answer("Give a table of them", Setting.Placeholder("products")));
        }
    }

    /// <summary>Null on a day on which each order is one job.</summary>
    public ProductTable? Products { get; }

    public IReadOnlyList<Header> Headers { get; }

    /// <param name="capacities">Those of the table of vehicles; none without one.</param>
    public void ReadProducts(IReadOnlyList<Heading> capacities) => Products?.Read(lines, capacities);

    /// <summary>Null if there are no such tables, or they are at fault.</summary>
    public Production? Read(SheetPlants plants, DayClock clock, InputFile file, SheetFaults faults)
    {
        var kinds = lines?.Read(plants, clock) ?? [new()];
        var changes = changeovers is null ? [] : ChangeoverTable.Read(changeovers, Products!);
        if (lines is null && Products?.All.Any(product => product.BatchTime > 0) == true)
        {
            file.Warn(
                "There is no table of lines, so a batch may be of any size. Add a sheet called Ovens, or give --line-types.");
        }

        return Headers.Count == 0 || faults.Any ? null : file.Naming(() => new Production(kinds, Products?.All, changes));
    }

    private static bool AreLines(Header header) =>
        LinesName.Match(header.Table.Sheet!) || (header[Role.Line] is { Rank: 0 } && header.Roles > 1);

    // A price list changes no plan, and one of weights does only if some sheet orders from it.
    private bool AreProducts(Header header, IReadOnlyList<Table> tables)
    {
        var (asOrders, others) = (Header.In(header.Table, Vocabularies.Orders, options)!, tables.Except([header.Table]));
        if (header[Role.ProductName] is not { } names || !others.Any(table => table.Head.Count > 0)
            || asOrders.Headings.Any(heading => heading.IsPosition || Topics.Customer.Match(heading.Text)))
        {
            return false;
        }

        var listed = header.All(Role.ProductName)
            .SelectMany(heading => header.Body.Take(Limits.Products).Select(row => row[heading.Column].Label))
            .Where(label => label.Length > 0).ToHashSet();
        var hasTimes = header.Headings.Any(heading => heading.Role.Word() is "batch-time" or "unit-time");
        return ProductsName.Match(header.Table.Sheet!)
            ? hasTimes || ((header.Roles > 1 || header.Texts.Any(Topics.Time.Match))
                && others.SelectMany(table => table.Head).SelectMany(row => row.Cells).Any(cell => listed.Contains(cell.Label)))
            : hasTimes && Topics.Product.Match(names.Text) && asOrders[Role.Demand] is not { Rank: 0 };
    }

    private bool AreChangeovers(Header header)
    {
        var known = Products?.Index.Rows.SelectMany(row => row.Cells).Where(cell => cell.Text.Any(char.IsLetter))
            .Select(cell => cell.Label).ToHashSet();
        bool IsKnown(Cell cell) => known.Contains(cell.Label);
        return known is not null
            && (ChangeoversName.Match(header.Table.Sheet!) || (header.Top.TrueForAll(row => IsKnown(row[row.Start]))
                && (ChangeoverTable.IsList(header) || header.Row.Cells.Count(IsKnown) > 1)));
    }
}
