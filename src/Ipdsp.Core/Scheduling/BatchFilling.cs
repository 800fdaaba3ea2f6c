namespace Ipdsp.Core.Scheduling;

/// <summary>
/// Full batches by due time. From the end of the day backwards, the product that is due last gets a batch on the line where it
/// can end latest, and the batch takes the items that are due last. What then starts too soon is put off, whatever that makes
/// late.
/// </summary>
[Experimental(Unstable.Id)]
public sealed class BatchFilling
{
    private readonly Instance instance;
    private readonly Production production;
    private readonly int[] ofPlant;

    // By product: the units still without a batch, those due last at the end. By line: its batches so far, the last first.
    private readonly List<Units>[] open;
    private readonly List<DraftBatch>[] lines;

    private BatchFilling(Instance instance, int plant, IEnumerable<Need> needs)
    {
        (this.instance, production) = (instance, instance.Production);
        ofPlant =
            [.. Enumerable.Range(0, instance.Lines).Where(line => instance.PlaceOfPlant(production.Lines[line].Plant) == plant)];
        (open, lines) =
            ([.. production.Products.Select(_ => new List<Units>())], [.. production.Lines.Select(_ => new List<DraftBatch>())]);
        foreach (var (place, due, handover, _) in needs.OrderBy(need => (need.Due, need.Handover)))
        {
            var order = instance.OrderAt(place);
            foreach (var item in order.Items.Where(item => !production.ProductOf(item).IsStock))
            {
                var product = production.ProductOf(item);
                var life = instance.AgeFrom == AgeFrom.Departure ? null : instance.ShelfLifeOf(order, product);
                open[production.IndexOf(item.Product)].Add(
                    new(place, item.Quantity, due - product.Cooling, handover - life ?? double.NegativeInfinity, order.Release));
            }
        }
    }

    /// <summary>
    /// The batches of all lines. Each item that its plant can make is in some, but they may be late for it or stale.
    /// </summary>
    public static List<DraftBatch> Of(Instance instance, IEnumerable<Need> needs) =>
    [
        .. needs.GroupBy(need => need.Plant).SelectMany(atPlant =>
        {
            var filling = new BatchFilling(instance, atPlant.Key, atPlant);
            filling.Dispatch();
            return filling.lines.SelectMany(filling.PutOff);
        }),
    ];

    private void Dispatch()
    {
        var waiting = new PriorityQueue<int, double>();
        void Wait(int product)
        {
            if (open[product].Count > 0
                && ofPlant.Max(
                    line => (int?)production.Lines[line].LargestBatch(production.Products[product])) is > 0 and int largest)
            {
                waiting.Enqueue(product, -Fill(product, largest).EndsBy);
            }
        }

        Enumerable.Range(0, open.Length).ToList().ForEach(Wait);
        while (waiting.TryDequeue(out var product, out var sooner))
        {
            int Largest(int line) => production.Lines[line].LargestBatch(production.Products[product]);
            bool IsInShift(int line) =>
                FreeUntil(line, product) - production.Products[product].Duration(1) >= production.Lines[line].Shift?.From is true
                || production.Lines[line].Shift is null;
            Take(product, ofPlant.Where(line => Largest(line) > 0).MaxBy(line =>
                (IsInShift(line), Math.Min(-sooner, FreeUntil(line, product)), Largest(line), -FreeUntil(line, product))));
            Wait(product);
        }
    }

    private double FreeUntil(int line, int product) => lines[line] is [.., var next]
        ? next.Start - Changeover(product, next.Product)
        : production.Lines[line].Shift?.Until ?? double.PositiveInfinity;

    private double Changeover(int earlier, int later) =>
        production.ChangeoverBetween(production.Products[earlier], production.Products[later])?.Time ?? 0;

    // It stops short of an item that is due so soon that those before it in the list would be stale, or not yet released.
    private (int Quantity, double EndsBy) Fill(int product, int largest)
    {
        var (made, quantity, endsBy) = (production.Products[product], 0, 0.0);
        var (born, released) = (double.NegativeInfinity, double.NegativeInfinity);
        for (var at = open[product].Count - 1; at >= 0 && quantity < largest; at--)
        {
            var units = open[product][at];
            var more = quantity + Math.Min(units.Quantity, largest - quantity);
            var start = units.EndsBy - made.Duration(more);
            if (quantity > 0 && (born > (instance.AgeFrom == AgeFrom.ProductionStart ? start : units.EndsBy) || released > start))
            {
                break;
            }

            (quantity, endsBy, born) = (more, units.EndsBy, Math.Max(born, units.BornFrom));
            released = units.Release > 0 ? Math.Max(released, units.Release) : released;
        }

        return (quantity, endsBy);
    }

    private void Take(int product, int line)
    {
        var (made, rest) = (production.Products[product], open[product]);
        var (quantity, endsBy) = Fill(product, production.Lines[line].LargestBatch(made));
        var feeds = new List<(int, int)>();
        for (var left = quantity; left > 0;)
        {
            var taken = Math.Min(left, rest[^1].Quantity);
            feeds.Add((rest[^1].Place, taken));
            (rest[^1], left) = (rest[^1] with { Quantity = rest[^1].Quantity - taken }, left - taken);
            rest.RemoveRange(rest.Count - 1, rest[^1].Quantity == 0 ? 1 : 0);
        }

        lines[line].Add(new(product, line, Math.Min(endsBy, FreeUntil(line, product)) - made.Duration(quantity), feeds));
    }

    private List<DraftBatch> PutOff(List<DraftBatch> lastFirst, int line)
    {
        var (batches, free) = (new List<DraftBatch>(), production.Lines[line].Shift?.From ?? 0);
        foreach (var batch in Enumerable.Reverse(lastFirst))
        {
            free += batches is [.., var before] ? Changeover(before.Product, batch.Product) : 0;
            var start = Math.Max(Math.Max(free, batch.Start), batch.Feeds.Max(feed => instance.OrderAt(feed.Place).Release));
            batches.Add(batch with { Start = start });
            free = start + production.Products[batch.Product].Duration(batch.Quantity);
        }

        return batches;
    }

    /// <summary>An order that is to be ready at a plant when it is <c>Due</c>, and still fresh at its <c>Handover</c>.</summary>
    public readonly record struct Need(int Place, double Due, double Handover, int Plant);

    private readonly record struct Units(int Place, int Quantity, double EndsBy, double BornFrom, double Release);
}
