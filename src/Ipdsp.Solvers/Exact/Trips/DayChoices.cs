namespace Ipdsp.Solvers.Exact;

/// <summary>A day's own choices: the trips that have left, and an order's type of vehicle, departure and companions.</summary>
internal static class DayChoices
{
    public static IEnumerable<(Choice Choice, double Value)> OfTypes(List<(TripColumn Trip, double Value)> trips) =>
        Sums(trips.SelectMany(used => used.Trip.Stops.ToArray()
            .Select(order => ((Choice)new RidesOn(order, used.Trip.Slot.Type.Index), used.Value))));

    /// <summary>For each order whose departures differ, the widest step between them that has much on both sides.</summary>
    public static IEnumerable<(Choice Choice, double Value)> OfTimes(List<(TripColumn Trip, double Value)> trips)
    {
        List<(double Score, Choice Choice, double Value)> best = [];
        var visits = trips.SelectMany(used => used.Trip.Stops.ToArray()
            .Select(order => (order, used.Trip.Slot.Until, used.Value)));
        foreach (var order in visits.GroupBy(visit => visit.order))
        {
            var (sorted, sooner) = (order.OrderBy(visit => visit.Until).ToList(), 0.0);
            var steps = sorted.Zip(sorted.Skip(1), (one, next) => (one.Until, Next: next.Until, Value: sooner += one.Value))
                .Where(step => step.Next > step.Until && Flows.IsFractional(step.Value) && step.Value < 1)
                .Select(step => (
                    Score: Math.Min(step.Next - step.Until, step.Until) * step.Value * (1 - step.Value),
                    Choice: (Choice)new LeavesBy(order.Key, step.Until + (Math.Min(step.Next - step.Until, step.Until) / 2)),
                    step.Value)).ToList();
            best.AddRange(steps.Count > 0 ? [steps.MaxBy(step => step.Score)] : []);
        }

        return best.OrderByDescending(step => step.Score).Select(step => (step.Choice, step.Value));
    }

    /// <summary>The trips that have left by a moment, for the most fractional moment between each two whole counts.</summary>
    public static IEnumerable<(Choice Choice, double Value)> OfCounts(List<(TripColumn Trip, double Value)> trips) =>
        trips.Select(used => used.Trip.Slot.FirstUntil).Distinct().Order().SkipLast(1)
            .Select(moment => (moment, Count: trips.Sum(used => used.Trip.Slot.FirstUntil <= moment ? used.Value : 0)))
            .OrderByDescending(left => Flows.Fractionality(left.Count)).DistinctBy(left => Math.Floor(left.Count))
            .Select(left => ((Choice)new DepartureCount(left.moment), left.Count));

    public static IEnumerable<(Choice Choice, double Value)> OfPairs(List<(TripColumn Trip, double Value)> trips) =>
        Sums(trips.Select(used => (Stops: used.Trip.Stops.ToArray(), used.Value)).SelectMany(used => used.Stops
            .SelectMany(one => used.Stops.Where(other => other > one)
                .Select(other => ((Choice)new PairChoice(one, other), used.Value)))));

    // The most fractional first.
    private static IEnumerable<(Choice Choice, double Value)> Sums(IEnumerable<(Choice Choice, double Value)> parts) =>
        parts.GroupBy(part => part.Choice, (choice, same) => (choice, Value: same.Sum(part => part.Value)))
            .OrderBy(sum => Math.Abs(sum.Value - 0.5));

    private sealed record DepartureCount(double Moment) : RowChoice(Move.CountBranch)
    {
        protected override Row Between(double least, double most) => new Departures(Moment, least, most);
    }

    private sealed class Departures(double moment, double fewest, double most) : GraphRow(fewest, most)
    {
        public override double Coefficient(Column column) =>
            column is TripColumn trip && trip.Slot.FirstUntil <= moment ? 1 : 0;

        public override void Charge(double dual, Graph graph, ReducedCosts reduced)
        {
            if (graph is Slot slot && slot.FirstUntil <= moment)
            {
                reduced.Arcs.AddInto(Graph.Depot, -dual);
            }
        }
    }

    private sealed record RidesOn(int Customer, int Type) : GraphChoice(Customer, Move.TypeBranch)
    {
        protected override bool Holds(Graph graph) => graph is Slot slot && slot.Type.Index == Type;
    }

    private sealed record LeavesBy(int Customer, double Moment) : GraphChoice(Customer, Move.TimeBranch)
    {
        protected override bool Holds(Graph graph) => graph is Slot slot && slot.Until <= Moment;
    }
}
