namespace Ipdsp.Core;

/// <summary>The lines and, on a day with products, what they make and what it takes to change between those.</summary>
public sealed class Production
{
    private readonly Dictionary<string, int> indices = new(StringComparer.Ordinal);
    private readonly Dictionary<(string From, string To), Changeover> byFamilies = [];

    /// <summary>Creates a valid production.</summary>
    /// <param name="lineTypes">At least one.</param>
    /// <param name="products">Without any, each order is one job of its own processing time.</param>
    /// <param name="changeovers">At most one for each pair of families.</param>
    /// <exception cref="InputException">A value is out of range, a name is repeated, or one is not known.</exception>
    public Production(
        IEnumerable<LineType> lineTypes, IEnumerable<Product>? products = null, IEnumerable<Changeover>? changeovers = null)
    {
        (LineTypes, Products, Changeovers) = ([.. lineTypes], [.. products ?? []], [.. changeovers ?? []]);
        RequireLines();
        Lines = [.. LineTypes.SelectMany(type => Enumerable.Repeat(type, type.Count))];
        IndexProducts();
        IndexChangeovers();
    }

    /// <summary>The kinds of line. Plans count the lines from 1, through all kinds in this order.</summary>
    public IReadOnlyList<LineType> LineTypes { get; }

    /// <summary>Empty on a day on which each order is one job.</summary>
    public IReadOnlyList<Product> Products { get; }

    /// <summary>Between families that have none here, a line changes at once and for nothing.</summary>
    public IReadOnlyList<Changeover> Changeovers { get; }

    /// <summary>The type of each line, from 0.</summary>
    [Experimental(Unstable.Id)]
    public IReadOnlyList<LineType> Lines { get; }

    internal static Production OneLine { get; } = new([new()]);

    /// <summary>Where a product stands in <see cref="Products"/>; -1 if there is none of this name.</summary>
    [Experimental(Unstable.Id)]
    public int IndexOf(string product) => indices.GetValueOrDefault(product, -1);

    /// <summary>The product of an item of the instance.</summary>
    [Experimental(Unstable.Id)]
    public Product ProductOf(Item item) => Products[indices[item.Product]];

    /// <summary>Null if there is none.</summary>
    [Experimental(Unstable.Id)]
    public Changeover? ChangeoverBetween(Product earlier, Product later) =>
        byFamilies.GetValueOrDefault((earlier.Family ?? earlier.Name, later.Family ?? later.Name));

    /// <summary>The fewest batches that hold so many units of a product.</summary>
    [Experimental(Unstable.Id)]
    public long FewestBatches(Product product, long units) =>
        product.IsStock || units == 0 ? 0 : 1 + ((units - 1) / LineTypes.Max(type => type.LargestBatch(product)));

    /// <summary>The same with each product changed.</summary>
    [Experimental(Unstable.Id)]
    public Production WithProducts(Func<Product, Product> change) => new(LineTypes, Products.Select(change), Changeovers);

    /// <summary>The same with each kind of line changed.</summary>
    [Experimental(Unstable.Id)]
    public Production WithLines(Func<LineType, LineType> change) => new(LineTypes.Select(change), Products, Changeovers);

    internal Production WithCount(int lines) => LineTypes.Count == 1
        ? WithLines(type => type with { Count = lines })
        : throw new InputException(
            "There are several kinds of line, so one number cannot say how many. Change each kind's count.");

    private void RequireLines()
    {
        if (LineTypes.Sum(type => (long)type.Count) is var total && (total is < 1 or > Limits.Lines))
        {
            throw new InputException($"The number of lines must be from 1 to {Limits.Lines}, but is {total}.");
        }

        Require.Names([.. LineTypes.Select(type => type.Name)], "kind of line");
        foreach (var type in LineTypes)
        {
            Require.Count(type.Count, $"Line \"{type.Name}\": the count");
            type.Validate();
        }

        if (Products.Count == 0 && (Changeovers.Count > 0 || LineTypes.Any(type => type is not { Slots: null, BatchCost: 0 })))
        {
            throw new InputException("Slots, costs of batches and changeovers need products, and this day has none.");
        }
    }

    private void IndexProducts()
    {
        Require.AtMost(Products.Count, Limits.Products, "products");
        Require.Names([.. Products.Select(product => product.Name ?? "")], "product");
        List<string> lines = [.. LineTypes.Select(type => type.Name).OfType<string>()];
        foreach (var product in Products)
        {
            product.Validate();
            indices[product.Name] = indices.Count;
            if (product.Lines.Except(lines).FirstOrDefault() is { } unknown)
            {
                throw new InputException(
                    $"Product \"{product.Name}\": there is no line {Quote.Of(unknown)}. {Spelling.Suggest(unknown, lines)}");
            }
        }
    }

    private void IndexChangeovers()
    {
        Require.AtMost(Changeovers.Count, Limits.Changeovers, "changeovers");
        var families = Products.Select(product => product.Family ?? product.Name).ToHashSet(StringComparer.Ordinal);
        foreach (var change in Changeovers)
        {
            var the = $"The changeover from {Quote.Of(change.From)} to {Quote.Of(change.To)}";
            Require.Amount(change.Time, $"{the}: its time");
            Require.Amount(change.Cost, $"{the}: its cost");
            if ((families.Contains(change.From) ? change.To : change.From) is var name && !families.Contains(name))
            {
                throw new InputException(
                    $"{the}: no product is of the family {Quote.Of(name)}. {Spelling.Suggest(name, families)}");
            }

            if (!byFamilies.TryAdd((change.From, change.To), change))
            {
                throw new InputException($"{the} is given twice. Keep one.");
            }
        }
    }
}
