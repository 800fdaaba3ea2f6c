namespace Ipdsp.Solvers.Exact;

/// <summary>A weighted sum of the trips and the vehicles of one type.</summary>
internal sealed class FleetRow(int type, double perTrip, double perVehicle, double lower = 0, double upper = 0)
    : GraphRow(lower, upper)
{
    /// <summary>The most vehicles of each type that a node allows.</summary>
    public static int[] MostVehicles(Node node, Days.VehicleType[] types) => Array.ConvertAll(types, each =>
        (int)node.Rows.OfType<FleetRow>().Where(row => row.CountsVehiclesOf(each.Index)).Select(row => row.Upper)
            .Append(each.Count).Min());

    public override double Coefficient(Column column) => column switch
    {
        TripColumn trip when trip.Slot.Type.Index == type => perTrip,
        VehiclesColumn vehicles when vehicles.Type == type => perVehicle,
        _ => 0,
    };

    public override void Charge(double dual, Graph graph, ReducedCosts reduced)
    {
        if (graph is Slot slot && slot.Type.Index == type)
        {
            reduced.Arcs.AddInto(Graph.Depot, -dual * perTrip);
        }
    }

    private bool CountsVehiclesOf(int index) => type == index && perTrip == 0;
}
