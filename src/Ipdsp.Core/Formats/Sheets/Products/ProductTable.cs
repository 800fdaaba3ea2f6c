namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a table with a row for each product. The orders may call one by its name or by its code.</summary>
internal sealed class ProductTable
{
    private readonly KeyedTable<Product> table;
    private IReadOnlyList<Heading> capacities = [];
    private readonly Dictionary<Row, Product> products = new(ReferenceEqualityComparer.Instance);

    public ProductTable(Header header)
    {
        table = new(header, ProductionKeys.Product, Role.ProductName, Limits.Products, "product");
        Index = new(header.Table, table.Rows, "product", [.. header.All(Role.ProductName).Select(heading => heading.Column)]);
        if (table.Rows.Count == 0)
        {
            throw header.Fault("There is no product under the header.");
        }
    }

    public Table Table => table.Header.Table;

    public NameIndex Index { get; }

    /// <summary>What a unit takes of a vehicle, in each measure; none if each takes 1.</summary>
    public IReadOnlyList<LoadMeasure> Loads { get; private set; } = [];

    public IEnumerable<Product> All => table.Rows.Select(row => products[row]);

    /// <summary>Whether some product has several units in a slot, so that a unit is no tray or box.</summary>
    public bool CountsPieces => All.Any(product => product.PerSlot > 1);

    public Answer? Without => table.Header.Table.Sheet is { } sheet ? Answer.Ignore("Plan without the products", sheet) : null;

    /// <summary>Null if it is not listed.</summary>
    public Product? this[string name] => Index[name] is { } row ? products[row] : null;

    /// <param name="lines">Null if there is no table of them.</param>
    /// <param name="capacities">Those of the table of vehicles; none without one.</param>
    public void Read(LineTable? lines, IReadOnlyList<Heading> capacities)
    {
        var (header, hasTimes) = (table.Header, (table["batchTime"] ?? table["unitTime"]) is not null);
        this.capacities = capacities;
        Loads = ChooseLoads();
        foreach (var row in table.Rows)
        {
            var blank = new Product(table.Names[row].Text, UnitTime: hasTimes ? 0 : header.Options.TimePerUnit ?? 0);
            var product = table.Fill(blank, row);
            products[row] = product with
            {
                Family = product.Family is { } family ? AsFirstSpelt(family) : null,
                Lines = LinesOf(row, lines),
                Load = Loads.Count == 0 ? null : LoadOf(row),
            };
        }

        JudgeGaps();
        table.Conclude(Loads.Count == 0 ? [Role.ProductLoad] : []);
        if (hasTimes && header.Options.TimePerUnit is not null)
        {
            header.Table.File.Warn("--time-per-unit has no effect, since the products have times of their own.");
        }

        if (All.Where(product => product.IsStock).Select(product => product.Name).ToList() is [_, ..] stock
            && (hasTimes || header.Options.TimePerUnit is null) && !header.Table.Faults.Any)
        {
            header.Table.Explain($"These take no time to make, and come from stock: {Quote.List(stock)}.");
        }
    }

    /// <summary>
    /// Without loads of their own, units take one place each, or their share of a tray where those are counted.
    /// </summary>
    /// <param name="ordered">The orders' column of quantities.</param>
    public void LoadByDefault(Heading ordered)
    {
        if (Loads.Count > 0)
        {
            return;
        }

        var (capacity, measure) = capacities is [var only] ? (only, Measures.Of(only)) : default;
        if (CountsPieces && (measure == "trays" || (measure is null && QuantityUnits.IsOfTrays(ordered))))
        {
            table.Rows.ForEach(row => products[row] = products[row] with { Load = 1.0 / products[row].PerSlot });
            Table.Explain("Loads are counted in trays.");
        }
        else if (capacity is { IsGiven: false } && measure is not null && measure != Measures.Of(ordered)
            && (CountsPieces || measure is "weight" or "volume"))
        {
            table.Header.Report(
                $"The vehicles' {capacity.Quoted} does not count units. Add a column Load, with how much of it a unit takes.",
                new Answer("Each unit takes one", new GivenColumn(Role.Capacity, capacity.Text).Option));
        }
    }

    // The vehicles' capacities tell which measures count. Without those, a measure could as well be for the label.
    private List<LoadMeasure> ChooseLoads()
    {
        var (header, found) = (table.Header, table.Choice.Candidates(Role.ProductLoad));
        found = found.FindAll(heading => heading.IsGiven || table.Choice.Cells(heading.Column).Any());
        var matched = capacities.Select(Measures.Of).OfType<string>().SelectMany(kind => Measures.Sole(found, kind)).ToList();
        var isClear = found.TrueForAll(heading => heading.IsGiven) || (found is [var only] && Measures.Of(only) is null);
        var chosen = isClear ? found : matched.Count > 0 && matched.Count == capacities.Count ? matched : null;
        table.Choice.Settle(Role.ProductLoad);
        if (chosen is null)
        {
            var columns = found.ConvertAll(heading => heading.Column);
            header.Report(
                $"It is not clear whether the vehicles' capacity is counted in {header.Quoted(columns)}, or in units.",
                [.. columns.Select(column => new Answer($"In {header.Quoted(column)}", header.As(Role.ProductLoad, column))),
                    header.Ignore("In units", columns)]);
        }

        return [.. (chosen ?? found[..1]).Take(Limits.Measures + 1)
            .Select(heading => new LoadMeasure([table.Choice.Use(heading)])).Select(InUnitOfCapacity)];
    }

    private LoadMeasure InUnitOfCapacity(LoadMeasure load) =>
        capacities.FirstOrDefault(capacity => Units.Ratio(load.Heading.Unit, capacity.Unit) is not null) is { Unit: { } unit }
            ? load with { Heading = load.Heading with { Unit = unit } }
            : load;

    // In a column that others fill, an empty cell is likelier forgotten than meant.
    private void JudgeGaps()
    {
        var times = table["batchTime"] ?? table["unitTime"];
        foreach (var (row, product) in products)
        {
            if (product.IsStock && times?[row].IsVoid == true && table["unitTime"]?[row].IsVoid != false
                && (product.Cooling > 0 || product.Lines.Count > 0))
            {
                times.Fault(row, "must be given since it cools or needs a line, or be 0 if it comes from stock");
            }
            else if (!product.IsStock && CountsPieces && table["perSlot"] is { } perSlot && perSlot[row].IsVoid)
            {
                perSlot.Fault(row, "must be given, since other products have one");
            }
        }

        table.WarnOfGaps("shelfLife", row => !products[row].IsStock, "so the day's holds, or else none");
    }

    private string AsFirstSpelt(string family) => table.Rows.Select(row => table.Names[row])
        .Concat(table.Rows.Select(row => table["family"]![row])).First(cell => cell.Label == new Cell(family).Label).Text;

    private Load LoadOf(Row row)
    {
        Loads.Where(load => load.IsVoid(row)).ToList().ForEach(load => load.Parts[0].Fault(row, Limits.AmountRule));
        return [.. Loads.Select(load => load.Amount(row) * (Units.Ratio(load.Parts[0].Unit, load.Heading.Unit) ?? 1))];
    }

    private List<string> LinesOf(Row row, LineTable? lines)
    {
        if (table["lines"] is not { } column || column[row].IsVoid || column[row].Label is "any" or "all")
        {
            return [];
        }

        if (lines is null)
        {
            table.Header.Report(
                $"The column {column.Heading.Quoted} names lines, but there is no table of those.",
                new("Give one", Setting.Placeholder("lineTypes")),
                table.Header.Ignore("Any line can make any product", column.Index));
        }

        return lines?.NamedIn(table.Header.Table, row, column.Index) ?? [];
    }
}
