using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days;

/// <summary>One line of an order, of a product that is no stock.</summary>
/// <param name="Index">Among all items of the day.</param>
/// <param name="Order">Its order's place.</param>
/// <param name="Product">An index into the products.</param>
/// <param name="Quantity">In units.</param>
/// <param name="ShelfLife">Infinite if it has none, or does not age before it leaves.</param>
/// <param name="Release">No batch that feeds it starts sooner.</param>
internal readonly record struct DayItem(int Index, int Order, int Product, int Quantity, double ShelfLife, double Release);

/// <summary>
/// What a day's orders ask of its lines, as the methods see it. Products and lines go by their numbers, from 0.
/// </summary>
internal sealed class BatchProblem
{
    // Of the reluctance to give an order another vehicle: the price of a batch that is like none of the earlier plan.
    private const double StrayingShare = 0.5;

    private readonly (double Time, double Cost)[] changeovers;

    // By line and product, where there is an earlier plan: how a first batch can begin, and when that plan's were to end.
    private readonly (double From, double Cost, double[] Ends)[] precedents = [];
    private readonly double strayingPrice;

    public BatchProblem(Instance day)
    {
        var production = day.Production;
        (Products, Lines) = ([.. production.Products], [.. production.Lines]);
        AgesFromStart = day.AgeFrom == AgeFrom.ProductionStart;
        DayItem[] ItemsOf(int place, Customer order) =>
        [
            .. from item in order.Items
               let product = production.ProductOf(item)
               where !product.IsStock
               let life = day.AgeFrom == AgeFrom.Departure ? null : day.ShelfLifeOf(order, product)
               select new DayItem(
                   Items++, place, production.IndexOf(item.Product), item.Quantity,
                   life ?? double.PositiveInfinity, order.Release),
        ];

        OfOrder = [.. Enumerable.Range(0, day.Places)
            .Select(place => place < day.Plants.Count ? [] : ItemsOf(place, day.OrderAt(place)))];
        var byProduct = OfOrder.SelectMany(items => items).ToLookup(item => item.Product);
        OfProduct = [.. Products.Select((_, product) => byProduct[product].ToArray())];
        Units = Array.ConvertAll(OfProduct, items => items.Sum(item => (long)item.Quantity));
        LinesFor = Array.ConvertAll(Products, product =>
            Enumerable.Range(0, Lines.Length).Where(line => Lines[line].LargestBatch(product) > 0).ToArray());
        PlantOfLine = Array.ConvertAll(Lines, line => day.PlaceOfPlant(line.Plant));
        LinesAt = [.. day.Plants.Select(
            (_, plant) => Array.ConvertAll(LinesFor, able => Array.FindAll(able, line => PlantOfLine[line] == plant)))];
        changeovers = [.. Products.SelectMany(_ => Products, production.ChangeoverBetween)
            .Select(each => (each?.Time ?? 0, each?.Cost ?? 0))];
        if (day.Precedent is { } earlier)
        {
            var ends = earlier.Planned.ToLookup(batch => (batch.Line, batch.Product), batch => batch.End);
            (Begun, strayingPrice) = ([.. earlier.Begun], StrayingShare * earlier.Reluctance);
            precedents = [.. Lines.SelectMany((_, line) => Products.Select((_, product) =>
                earlier.Opening(production, line, product) is var (from, cost) ? (from, cost, ends[(line, product)].ToArray())
                    : default))];
        }
    }

    public Product[] Products { get; }

    public LineType[] Lines { get; }

    /// <inheritdoc cref="Precedent.Begun"/>
    public EarlierBatch[] Begun { get; } = [];

    public bool HasPrecedent => precedents.Length > 0;

    /// <summary>Whether goods age while their batch is made.</summary>
    public bool AgesFromStart { get; }

    /// <summary>How many there are.</summary>
    public int Items { get; private set; }

    /// <summary>By place.</summary>
    public DayItem[][] OfOrder { get; }

    public DayItem[][] OfProduct { get; }

    /// <summary>By product: all that is ordered of it.</summary>
    public long[] Units { get; }

    /// <summary>By product: the lines that can make it.</summary>
    public int[][] LinesFor { get; }

    /// <summary>By plant and product: the same.</summary>
    public int[][][] LinesAt { get; }

    public int[] PlantOfLine { get; }

    /// <summary>
    /// The soonest times of any schedule are sums and differences of these, and of those of the orders and the roads.
    /// </summary>
    public IEnumerable<double> Times => Products.SelectMany(each => new[] { each.BatchTime, each.UnitTime, each.Cooling })
        .Concat(changeovers.Select(change => change.Time)).Concat(Lines.Select(line => line.Shift?.From ?? 0))
        .Concat(OfOrder.SelectMany(items => items).SelectMany(item => new[] { item.ShelfLife, item.Release }));

    /// <summary>About how long one line would take for everything, with a batch and a changeover for each item.</summary>
    public double LongestWork => Products.Select((made, product) => (Units[product] * made.UnitTime) + made.Cooling
        + ((OfProduct[product].Length
                + (Units[product] / Math.Max(1, LinesFor[product].Min(line => LargestBatch(product, line)))))
            * (made.BatchTime + LongestChangeoverAfter(product)))).Sum();

    public IEnumerable<double> Costs => changeovers.Select(change => change.Cost).Concat(Lines.Select(line => line.BatchCost));

    /// <summary>The most that one batch on a line can be of use for; 0 if the line cannot make the product.</summary>
    public int LargestBatch(int product, int line) => (int)Math.Min(Units[product], Lines[line].LargestBatch(Products[product]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Time, double Cost) Changeover(int earlier, int later) => changeovers[(earlier * Products.Length) + later];

    public double LongestChangeoverAfter(int product) => Products.Select((_, next) => Changeover(product, next).Time).Max();

    /// <summary>The soonest start of a line's first batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Opening(int line, int product) =>
        HasPrecedent ? precedents[(line * Products.Length) + product].From : Lines[line].Shift?.From ?? 0;

    /// <summary>
    /// What the earlier plan adds to a batch: the changeover after a line's begun ones, and a price that grows with its distance
    /// from the nearest that was planned.
    /// </summary>
    public double PriceByPrecedent(int line, int product, double end, bool isFirst)
    {
        var (_, opening, ends) = precedents[(line * Products.Length) + product];
        var (apart, length) = (double.PositiveInfinity, Products[product].Duration(1));
        foreach (var planned in ends)
        {
            apart = Math.Min(apart, Math.Abs(planned - end));
        }

        return (isFirst ? opening : 0) + (strayingPrice * (1 - (length / (length + apart))));
    }

    /// <summary>That of the batches and of the changeovers between them.</summary>
    public double CostOf(IEnumerable<DraftBatch> batches) => batches.Where(batch => !batch.IsBegun).GroupBy(batch => batch.Line)
        .Sum(line => (line.Count() * Lines[line.Key].BatchCost)
            + line.Zip(line.Skip(1), (one, next) => Changeover(one.Product, next.Product)).Sum(change => change.Cost)
            + (!HasPrecedent ? 0 : line.Select((batch, index) => PriceByPrecedent(
                line.Key, batch.Product, batch.Start + Products[batch.Product].Duration(batch.Quantity), index == 0)).Sum()));

    /// <summary>Whether a draft's batches make just the items of its trips, each at its plant and within its room.</summary>
    public bool Supplies(Draft draft, VehicleType[] types)
    {
        var wanted = draft.Trips.SelectMany(trip => trip.Stops.SelectMany(order => OfOrder[order]),
            (trip, item) => (item.Order, item.Product, types[trip.Type].Plant, item.Quantity));
        var given = draft.Batches.SelectMany(batch => batch.Feeds, (batch, feed) => (
                Key: (feed.Place, batch.Product, Plant: PlantOfLine[batch.IsBegun ? Begun[~batch.Line].Line : batch.Line]),
                feed.Quantity))
            .GroupBy(feed => feed.Key, (key, feeds) => (key.Place, key.Product, key.Plant, feeds.Sum(feed => feed.Quantity)));
        return wanted.ToHashSet().SetEquals(given) && draft.Batches.All(batch => batch.IsBegun
            ? batch.Quantity <= Begun[~batch.Line].Left && batch.Feeds.All(feed => OfOrder[feed.Place][0].Release <= batch.Start)
            : batch.Quantity <= LargestBatch(batch.Product, batch.Line));
    }

    /// <summary>What still has a meaning here of an earlier plan's batches. They may now break any rule.</summary>
    public static List<DraftBatch> BatchesOf(Plan plan, Instance day)
    {
        var (places, ordered) =
            (day.PlacesById(), day.Customers.SelectMany(order => order.Items, (_, item) => item.Product).ToHashSet());
        var feeds = plan.Routes.SelectMany(route => route.Stops).Where(stop => places.ContainsKey(stop.Id))
            .SelectMany(stop => stop.Items, (stop, portion) => (portion.Batch, Feed: (places[stop.Id], portion.Quantity)))
            .Where(each => each.Feed.Quantity is > 0 and <= Limits.Quantity).ToLookup(each => each.Batch, each => each.Feed);
        return
        [
            .. from begun in (day.Precedent?.Begun ?? []).Index()
               where feeds[begun.Item.Id].Any()
               select new DraftBatch(begun.Item.Product, ~begun.Index, begun.Item.Start, [.. feeds[begun.Item.Id]]),
            .. from batch in plan.Batches.DistinctBy(batch => batch.Id)
               let product = day.Production.IndexOf(batch.Product)
               where product >= 0 && ordered.Contains(batch.Product) && feeds[batch.Id].Any()
                   && day.Production.Products[product] is { IsStock: false } made
                   && day.Production.Lines.ElementAtOrDefault(batch.Line - 1)?.LargestBatch(made) > 0
               orderby batch.Start
               select new DraftBatch(product, batch.Line - 1, batch.Start, [.. feeds[batch.Id]]),
        ];
    }
}
