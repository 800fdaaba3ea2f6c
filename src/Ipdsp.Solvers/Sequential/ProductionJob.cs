using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Sequential;

/// <summary>An order as the plant sees it before there are trips: as if it had a vehicle to itself.</summary>
internal sealed class ProductionJob
{
    public ProductionJob(Roads roads, int node)
    {
        var (day, order) = (roads.Instance, DayOrder.Of(roads.Instance.OrderAt(node), roads.Instance));
        (Node, Id, Length) = (node, day.OrderAt(node).Id, order.Processing);
        LeadTime = order.Loading + day.VehicleTypes.Min(type => type.LoadingTime) + roads.EarliestArrival[node];
        Due = double.IsFinite(LeadTime) ? order.Closes - LeadTime : double.PositiveInfinity;
        SoonestStart = WaitsFrom = order.SoonestStart(DayOrder.AgeFromOf(day));
        if (day.AgeFrom != AgeFrom.Departure && double.IsFinite(order.ShelfLife))
        {
            var loadsFrom = Math.Max(order.Opens - LeadTime, day.VehicleTypes.Min(type => type.Shift?.From ?? 0));
            WaitsFrom = Math.Max(SoonestStart, Math.Min(order.Closes - order.ShelfLife, loadsFrom - Length));
        }
    }

    public int Node { get; }

    public string Id { get; }

    public double Length { get; }

    /// <summary>The least time from the end of its production to its customer.</summary>
    public double LeadTime { get; }

    /// <summary>When it must be finished, to arrive before its window closes.</summary>
    public double Due { get; }

    /// <summary>Any sooner, and it may not be made yet, or is stale when its window opens.</summary>
    public double SoonestStart { get; }

    /// <summary>
    /// When it begins to wait for a line: once it would keep until its window closes, or be just in time for the opening.
    /// Making it before then would only shorten the time in which it can be handed over.
    /// </summary>
    public double WaitsFrom { get; }
}
