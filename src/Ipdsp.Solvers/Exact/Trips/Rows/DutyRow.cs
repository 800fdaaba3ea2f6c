namespace Ipdsp.Solvers.Exact;

/// <summary>The loading, driving and serving of a type's trips must fit into the longest duties of its vehicles.</summary>
/// <param name="shares">The part of a longest duty that each arc takes.</param>
internal sealed class DutyRow(int type, ArcMatrix<double> shares) : GraphRow(double.NegativeInfinity, 0)
{
    public override double Coefficient(Column column) => column is TripColumn trip && trip.Slot.Type.Index == type
        ? shares.Along(trip.Path)
        : column is VehiclesColumn vehicles && vehicles.Type == type ? -1 : 0;

    public override void Charge(double dual, Graph graph, ReducedCosts reduced)
    {
        for (var arc = 0; arc < shares.Values.Length && graph is Slot slot && slot.Type.Index == type; arc++)
        {
            reduced.Arcs.Values[arc] -= dual * shares.Values[arc];
        }
    }
}
