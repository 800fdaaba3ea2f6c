namespace Ipdsp.Core.Generation;

/// <summary>The products and lines of a trade, in minutes. A unit is a tray, which takes one slot.</summary>
/// <param name="Products">The more often ordered first.</param>
/// <param name="Lines">Each kind with the slots of its smallest model.</param>
/// <param name="Changeovers">Between the products' families.</param>
/// <param name="OrdersPerLine">There is a line of each kind for so many.</param>
internal sealed record BatchRecipe(Product[] Products, LineType[] Lines, Changeover[] Changeovers, int OrdersPerLine)
{
    // Beyond so many of a kind, the lines get larger and not more.
    private const int MostOfAKind = 12;
    private const int MostItems = 4;

    public static BatchRecipe Ovens { get; } = new(
        [
            new("white rolls", 16) { Cooling = 10, ShelfLife = 150, Family = "wheat" },
            new("baguettes", 22) { Cooling = 12, ShelfLife = 170, Family = "wheat" },
            new("sourdough", 45) { Cooling = 35, ShelfLife = 420, Family = "wheat", Lines = ["deck"] },
            new("croissants", 18) { Cooling = 8, ShelfLife = 160, Family = "pastry", Lines = ["rack"] },
            new("nut whirls", 20) { Cooling = 10, ShelfLife = 240, Family = "nuts", Lines = ["rack"] },
            new("millet loaves", 38) { Cooling = 25, ShelfLife = 420, Family = "gluten-free", Lines = ["deck"] },
            new("crispbread"),
        ],
        [new("deck") { Slots = 24, BatchCost = 8 }, new("rack") { Slots = 36, BatchCost = 5 }],
        [
            new("wheat", "gluten-free", 20, 4), new("nuts", "wheat", 12, 2), new("nuts", "pastry", 12, 2),
            new("wheat", "pastry", 4), new("pastry", "wheat", 4),
        ],
        OrdersPerLine: 45);

    public static BatchRecipe Kitchen { get; } = new(
        [
            new("pasta", 20) { ShelfLife = 100, Family = "plain", Lines = ["kettle"] },
            new("goulash", 40) { ShelfLife = 150, Family = "meat", Lines = ["kettle"] },
            new("salad", 4, 0.4) { ShelfLife = 180, Family = "cold", Lines = ["portioning"] },
            new("vegetables", 14) { ShelfLife = 90, Family = "plain", Lines = ["kettle"] },
            new("pudding", 6, 0.3) { Cooling = 20, ShelfLife = 300, Family = "dairy", Lines = ["portioning"] },
        ],
        [new("kettle", 2) { Slots = 30, BatchCost = 4 }, new("portioning") { BatchCost = 2 }],
        [new("meat", "plain", 10, 1), new("cold", "dairy", 5), new("dairy", "cold", 8)],
        OrdersPerLine: 45);

    public Production For(int orders)
    {
        var needed = 1 + ((orders - 1) / OrdersPerLine);
        var (count, size) = (Math.Min(MostOfAKind, needed), 1 + ((needed - 1) / MostOfAKind));
        return new(
            Lines.Select(kind => kind with { Count = kind.Count * count, Slots = kind.Slots * size }),
            Products.Select(product => product with { UnitTime = Math.Round(product.UnitTime / size, 3) }),
            Changeovers);
    }

    /// <summary>Deals an order's units out among a few products.</summary>
    public Customer WithItems(Customer order, PythonRandom random)
    {
        int Draw() => (int)(Products.Length * Math.Pow(random.NextDouble(), 1.5));
        int[] chosen = [.. Enumerable.Range(0, 1 + (int)(MostItems * random.NextDouble())).Select(_ => Draw())];
        var units = Enumerable.Range(0, (int)order.Demand[0]).Select(_ => chosen[(int)(chosen.Length * random.NextDouble())]);
        var items = units.Order().CountBy(product => product).Select(each => new Item(Products[each.Key].Name, each.Value));
        return order with { Items = [.. items] };
    }
}
