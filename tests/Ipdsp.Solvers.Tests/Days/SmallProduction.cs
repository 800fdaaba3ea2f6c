namespace Ipdsp.Solvers.Tests.Days;

/// <summary>Products and kinds of line for a small day. A detour by a third family may beat a changeover.</summary>
internal static class SmallProduction
{
    // Brute force tries every way to cut them into batches.
    private const int MostUnits = 7;

    public static Instance WithProducts(Instance day, Random random)
    {
        int Maybe(int least, int most) => random.Next(2) == 0 ? 0 : random.Next(least, most + 1);
        var kinds = Enumerable.Range(1, day.Lines > 2 ? 2 : 1).Select(kind => new LineType($"oven {kind}", day.Lines == 2 ? 2 : 1)
        {
            Slots = random.Next(5) == 0 ? null : random.Next(1, 4),
            BatchCost = Maybe(3, 25),
        }).ToList();
        var products = Enumerable.Range(1, random.Next(1, 4)).Select(number =>
            new Product($"p{number}", random.Next(6) == 0 ? 0 : random.Next(5, 21), random.Next(3) == 0 ? random.Next(1, 6) : 0)
            {
                PerSlot = random.Next(4) == 0 ? 2 : 1,
                Cooling = Maybe(2, 12),
                ShelfLife = random.Next(2) == 0 ? random.Next(40, 100) : null,
                Family = random.Next(4) == 0 ? "shared" : null,
                Lines = random.Next(3) == 0 ? [kinds[random.Next(kinds.Count)].Name!] : [],
            }).ToList();
        var families = products.Select(product => product.Family ?? product.Name).Distinct().ToList();
        var changeovers = families.SelectMany(_ => families, (from, to) => new Changeover(from, to, Maybe(1, 30), Maybe(1, 20)))
            .Where(change => random.Next(6) < (change.From == change.To ? 1 : 4)).ToList();
        var items = Enumerable.Range(0, random.Next(3, MostUnits + 1))
            .ToLookup(_ => day.Customers[random.Next(day.Customers.Count)].Id,
                _ => new Item(products[random.Next(products.Count)].Name, 1));
        return day.WithOrders(order => order with { ProcessingTime = 0 }).WithProduction(new(kinds, products, changeovers))
            .WithOrders(order => order with
            {
                Items = Item.Totals(items[order.Id]),
                Window = order.Window is var (opens, closes) ? new TimeWindow(opens + 25, closes + 25) : null,
            });
    }

    public static Instance WithShifts(Instance day, Random random)
    {
        var kinds = day.HasProducts
            ? day.Production.LineTypes
            : [.. Enumerable.Range(1, day.Lines).Select(line => new LineType($"line {line}"))];
        TimeWindow Shift() =>
            random.Next(35) is var from && random.Next(4) == 0 ? new(from) : new(from, from + random.Next(30, 130));
        var shifted = kinds.Select((kind, index) => kind with { Shift = index == 0 || random.Next(2) == 0 ? Shift() : null });
        return day.WithProduction(new(shifted, day.Production.Products, day.Production.Changeovers));
    }
}
