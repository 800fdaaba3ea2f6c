namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads what each row orders: a product beside its quantity, or a quantity under each product.</summary>
internal sealed class ItemColumns
{
    private readonly ColumnChoice choice;
    private readonly Header header;
    private readonly UnusedColumns unused;
    private readonly ProductTable products;
    private readonly QuantityUnits units;

    // Without a column of products, the header of the quantities names one.
    private readonly List<(Column? Product, Column Quantity)> items = [];

    public ItemColumns(ColumnChoice choice, UnusedColumns unused, ProductTable products, LoadColumns loads, Row? plant)
    {
        (this.choice, header, this.unused, this.products) = (choice, choice.Header, unused, products);
        units = new(choice, unused, products);
        if (choice.Candidates(Role.Quantity) is [{ IsGiven: false }, ..] grid)
        {
            items.AddRange(grid.Select(heading => (default(Column), choice.Use(heading))));
            RefuseOtherProducts();
        }
        else
        {
            var named = ProductColumns();
            items.AddRange(named.Cast<Column?>().Zip(QuantityColumns(named, loads, plant)));
        }

        Quantities = items.Count == 0 ? [] : [new([.. items.Select(item => item.Quantity)])];
        OwnLoads = TakeOwnLoads();
        if (OwnLoads.Count == 0 && Quantities is [var first])
        {
            products.LoadByDefault(first.Heading);
        }
    }

    /// <summary>All of them as one measure, which tells the rows that order nothing. None while they are in question.</summary>
    public IReadOnlyList<LoadMeasure> Quantities { get; }

    /// <summary>The columns that the user has named as the rows' loads, in place of their products'.</summary>
    public IReadOnlyList<LoadMeasure> OwnLoads { get; }

    /// <summary>The measures in which the orders load the vehicles.</summary>
    public IReadOnlyList<LoadMeasure> Loads => OwnLoads.Count > 0 ? OwnLoads : products.Loads.Count > 0 ? products.Loads
        : [.. Quantities.Select(all => all with { Heading = all.Heading with { Text = "units", Unit = null } })];

    /// <summary>The order with the items of its row, and with their load unless it has its own.</summary>
    /// <param name="counts">Whether the row's cell in a column has not been counted for an earlier row.</param>
    public Customer Fill(Customer order, Row row, Func<Column, bool> counts)
    {
        var (ordered, load) = (new List<Item>(), Load.Of(new double[Math.Max(1, Loads.Count)]));
        foreach (var (named, quantities) in items)
        {
            var product = products[named?[row].Text ?? quantities.Heading.Text];
            if (units.Read(quantities, row, product) is not (> 0 and var quantity))
            {
                continue;
            }

            if (product is null)
            {
                products.Index.Refuse(header.Table, row, named!.Index);
            }
            else if (counts(quantities))
            {
                ordered.Add(new(product.Name, quantity));
                load += [.. (product.Load ?? 1).Select(unit => unit * quantity)];
            }
            else if (named is not null && row.LineOf(named.Index) == row.Line)
            {
                quantities.Fault(row, "must be its own, and not merged with that of another product");
            }
        }

        return order with { Items = Item.Totals(ordered), Demand = OwnLoads.Count > 0 ? order.Demand : load };
    }

    // By their cells; failing that by a header, so that each cell is then refused with its nearest match.
    private List<Column> ProductColumns()
    {
        int Listed(int column) => choice.Cells(column).Take(Cell.Sample).Count(cell => products.Index[cell.Text] is not null);
        bool IsCalledOne(int column) => Topics.Product.Match(header.TextOf(column));
        var open = choice.Open.Where(column => header.At(column) is not { IsSure: true, Role: not Role.Id })
            .Where(column => IsCalledOne(column) || (!unused[column].IsNumeric && Listed(column) > 0))
            .OrderByDescending(column => (Listed(column) > 0, IsCalledOne(column), Listed(column))).ToList();
        var found = header.IsGiven(Role.Product) ? choice.Candidates(Role.Product) : open.Count > 0
            ? [.. open.Where(column => Stem(column) == Stem(open[0])).Order()
                .Select(column => header.Guess(Role.Product, column))]
            : throw header.Fault(
                $"No column names a product, and none is called after one. The columns are {header.ListColumns()}.",
                [new("Name the column", GivenColumn.Unknown(Role.Product)), .. new[] { products.Without }.OfType<Answer>()]);

        // A name beside the code says no more.
        choice.Settle(open.Where(column => unused[column].Most(text => products.Index[text] is not null)));
        return found.ConvertAll(choice.Use);
    }

    private string Stem(int column) => HeaderWords.Stem(header.TextOf(column));

    private IEnumerable<Column> QuantityColumns(List<Column> named, LoadColumns loads, Row? plant)
    {
        var counts = header.IsGiven(Role.Quantity) ? choice.Candidates(Role.Quantity)
            : [.. header.All(Role.Demand).Where(heading => Measures.Of(heading) is null && !heading.IsGiven)
                .OrderBy(heading => heading.Column)];
        if (counts.Count == named.Count && (named.Count > 1 || header.Amounts.Count() > 1 || counts[0].IsGiven))
        {
            return counts.ConvertAll(heading =>
                choice.Use(heading with { Role = Role.Quantity, Rank = heading.IsGiven ? Heading.Given : Heading.Usual }));
        }

        var chosen = named.Count > 1 ? null : loads.Choose(plant, header.Options.Day);
        return chosen is [] or [{ Parts.Count: 1 }] ? chosen.Select(load => load.Parts[0]) : throw header.Fault(
            "Each column of products needs one of quantities.", new Answer("Name each", GivenColumn.Unknown(Role.Quantity)));
    }

    private List<LoadMeasure> TakeOwnLoads()
    {
        var others = header.All(Role.Demand)
            .Where(heading => choice.Unused.Contains(heading.Column) && choice.Cells(heading.Column).Any());
        foreach (var column in others.Select(heading => heading.Column).Intersect(choice.Open).ToList())
        {
            choice.Ask(
                [column],
                $"The column {header.Quoted(column)} is no product, and could be a load.",
                header.Ignore("The products say what an order takes", column), header.Use(Role.Demand, column));
        }

        return [.. others.Where(heading => heading.IsGiven).ToList().Select(heading => new LoadMeasure([choice.Use(heading)]))];
    }

    private void RefuseOtherProducts()
    {
        foreach (var column in unused.Open.Where(cells => cells.Content is not (Content.ClockTimes or Content.Days))
            .Where(cells => cells.Most(text => char.IsDigit(text[0]))).Select(cells => cells.Column))
        {
            var name = header.TextOf(column);
            if (header.At(column) is null && name.Length > 0 && (products.Index.Nearest(name) is not null
                || (header.TopicOf(column) == Topic.Unknown && !Topics.Code.Match(name) && !Topics.Time.Match(name))))
            {
                Answer[] without = products.Index.Nearest(name) is null ? [header.Ignore("Plan without it", column)] : [];
                products.Index.Refuse(header.Table, header.Row, column, without);
                choice.Settle([column]);
            }
        }
    }
}
