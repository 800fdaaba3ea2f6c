namespace Ipdsp.Solvers.Sequential;

/// <summary>An order as the plant sees it before there are trips: as if it had a vehicle to itself.</summary>
internal sealed class ProductionJob
{
    public ProductionJob(Roads roads, int node)
    {
        var (day, order) = (roads.Instance, roads.Instance.OrderAt(node));
        var (opens, closes) = order.Window ?? new(0, double.PositiveInfinity);
        (Node, Id, Length) = (node, order.Id, order.ProcessingTime);
        LeadTime = order.LoadingTime + day.VehicleTypes.Min(type => type.LoadingTime) + roads.EarliestArrival[node];
        Due = double.IsFinite(LeadTime) ? closes - LeadTime : double.PositiveInfinity;
        SoonestStart = WaitsFrom = order.Release;
        if (day.AgeFrom != AgeFrom.Departure && day.ShelfLifeOf(order) is { } life)
        {
            var loadsFrom = Math.Max(opens - LeadTime, day.VehicleTypes.Min(type => type.Shift?.From ?? 0));
            SoonestStart = Math.Max(order.Release, opens - life);
            WaitsFrom = Math.Max(SoonestStart, Math.Min(closes - life, loadsFrom - Length));
        }
    }

    public int Node { get; }

    public string Id { get; }

    public double Length { get; }

    /// <summary>The least time from the end of its production to its customer.</summary>
    public double LeadTime { get; }

    /// <summary>When it must be finished, to arrive before its window closes.</summary>
    public double Due { get; }

    /// <summary>Any sooner, and it is not released, or is stale when its window opens.</summary>
    public double SoonestStart { get; }

    /// <summary>
    /// When it begins to wait for a line: once it would keep until its window closes, or be just in time for the opening.
    /// Making it before then would only shorten the time in which it can be handed over.
    /// </summary>
    public double WaitsFrom { get; }
}
