namespace Ipdsp.Solvers.Exact;

/// <summary>Trips that have no schedule together, and so give a Benders cut (Hooker 2007).</summary>
/// <param name="Trips">No plan of interest holds them all.</param>
/// <param name="Vehicles">By type: that is known only of plans with at most so many vehicles.</param>
internal sealed record Conflict(Trip[] Trips, int[] Vehicles)
{
    /// <summary>A type that may have more vehicles than the conflict is known for; -1 if there is none.</summary>
    public int TypeWithMore(int[] mostVehicles) =>
        Enumerable.Range(0, Vehicles.Length).FirstOrDefault(type => mostVehicles[type] > Vehicles[type], -1);

    /// <summary>Labels can pay only for arcs, which makes a weaker cut than one on whole trips.</summary>
    public Row CutFor(Node node) => node.Source is ColumnPool ? new OnTrips(Trips)
        : new OnArcs([.. Trips.SelectMany(trip => trip.Arcs.Select(arc => (trip.Type.Index, arc.From, arc.To)))]);

    private sealed class OnTrips(Trip[] trips) : GraphRow(double.NegativeInfinity, trips.Length - 1, isCut: true)
    {
        public override double Coefficient(Column column)
        {
            foreach (var trip in trips)
            {
                if (column is TripColumn timed && timed.Is(trip))
                {
                    return 1;
                }
            }

            return 0;
        }

        public override void Charge(double dual, Graph graph, ReducedCosts reduced) =>
            throw new InvalidOperationException("A node that has its trips written out does not go back to labels.");
    }

    private sealed class OnArcs(HashSet<(int Type, int From, int To)> arcs)
        : GraphRow(double.NegativeInfinity, arcs.Count - 1, isCut: true)
    {
        public override double Coefficient(Column column) => column is TripColumn trip
            ? trip.Path.Zip(trip.Path.Skip(1)).Count(arc => arcs.Contains((trip.Slot.Type.Index, arc.First, arc.Second)))
            : 0;

        public override void Charge(double dual, Graph graph, ReducedCosts reduced)
        {
            foreach (var (_, from, to) in arcs.Where(arc => graph is Slot slot && slot.Type.Index == arc.Type))
            {
                reduced.Arcs[from, to] -= dual;
            }
        }
    }
}
