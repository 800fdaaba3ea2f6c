namespace Ipdsp.Core.Checking;

/// <summary>
/// Each batch is one that its line can make, and makes exactly what the orders take, unless it began before the day was
/// planned again. Each order gets its items.
/// </summary>
internal sealed class BatchReplay(Plan plan, PlannedDay day, Findings faults)
{
    private readonly Production production = faults.Instance.Production;
    private readonly ILookup<int, Batch> byId = plan.Batches.ToLookup(batch => batch.Id);

    public void Check()
    {
        var stops = day.Trips.SelectMany(trip => trip.Stops, (trip, stop) => (trip, stop)).ToList();
        var taken = stops.SelectMany(each => each.stop.Delivery.Items).ToLookup(each => each.Batch, each => (long)each.Quantity);
        foreach (var batches in byId)
        {
            var fault = batches.Skip(1).Any() ? "is listed more than once" : Fault(batches.First(), taken[batches.Key].Sum());
            faults.AddRange(fault is null ? [] : [$"Batch {batches.Key} {fault}."]);
        }

        foreach (var (trip, stop) in stops)
        {
            faults.AddRange(Faults(stop).Select(fault => $"Route {trip.Number}: the order of \"{stop.Order.Id}\" {fault}."));
        }
    }

    private string? Fault(Batch batch, long taken)
    {
        if (production.Products.ElementAtOrDefault(production.IndexOf(batch.Product)) is not { } product)
        {
            return $"is of \"{batch.Product}\", which is not a product of this instance";
        }

        // That a line does not exist is said with the lines.
        var line = production.Lines.ElementAtOrDefault(batch.Line - 1);
        return product.IsStock ? $"is of \"{product.Name}\", which is stock and has no batch"
            : line is not null && product.Lines.Count > 0 && !product.Lines.Contains(line.Name)
                ? $"is made on line {batch.Line}, which is not among the lines of \"{product.Name}\""
            : batch.Quantity < 1 ? $"makes {batch.Quantity}, but a batch has at least one unit"
            : (long?)line?.Slots * product.PerSlot is { } most && batch.Quantity > most
                ? $"makes {batch.Quantity} of \"{product.Name}\", but the slots of line {batch.Line} hold {most}"
            : batch.Wasted < 0 || (batch.Start < plan.Now ? batch.Quantity < taken + batch.Wasted : batch.Quantity != taken)
                ? $"makes {batch.Quantity} of \"{product.Name}\", but its orders take {taken}"
            : null;
    }

    private IEnumerable<string> Faults(TripStop stop)
    {
        var listed = stop.Delivery.Items.ToLookup(portion => portion.Product);
        foreach (var name in listed.Select(portions => portions.Key).Except(stop.Order.Items.Select(item => item.Product)))
        {
            yield return $"gets \"{name}\", which is not among its items";
        }

        foreach (var item in stop.Order.Items)
        {
            var (portions, isStock) = (listed[item.Product], production.ProductOf(item).IsStock);
            if (portions.Sum(portion => (long)portion.Quantity) is var got && got != item.Quantity
                && (!isStock || portions.Any()))
            {
                yield return $"gets {got} of \"{item.Product}\", but its items have {item.Quantity}";
            }

            foreach (var fault in portions.Select(portion => Fault(portion, isStock)).OfType<string>())
            {
                yield return fault;
            }
        }
    }

    private string? Fault(Portion portion, bool isStock) => portion switch
    {
        { Quantity: < 1 } => $"gets {portion.Quantity} of \"{portion.Product}\" from one batch, but that must be a unit or more",
        { Batch: null } => isStock ? null : $"names no batch for \"{portion.Product}\"",
        { Batch: { } id } => byId[id].FirstOrDefault()?.Product is var made && made == portion.Product ? null
            : $"takes \"{portion.Product}\" from batch {id}, which "
                + (made is null ? "the plan does not have" : $"is of \"{made}\""),
    };
}
