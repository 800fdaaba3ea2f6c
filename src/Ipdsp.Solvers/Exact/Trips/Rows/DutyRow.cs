using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>The loading, driving and serving of a type's trips must fit into the longest duties of its vehicles.</summary>
internal sealed class DutyRow(DayProblem problem, VehicleType type, double longestDuty) : GraphRow(double.NegativeInfinity, 0)
{
    public override double Coefficient(Column column)
    {
        if (column is not TripColumn trip || trip.Slot.Type.Index != type.Index)
        {
            return column is VehiclesColumn vehicles && vehicles.Type == type.Index ? -1 : 0;
        }

        var share = 0.0;
        for (var i = 1; i < column.Path.Length; i++)
        {
            share += Share(column.Path[i - 1], column.Path[i]);
        }

        return share;
    }

    public override void Charge(double dual, Graph graph, ReducedCosts reduced)
    {
        for (var from = 0; from < reduced.Nodes && graph is Slot slot && slot.Type.Index == type.Index; from++)
        {
            for (var to = 0; to < reduced.Nodes; to++)
            {
                reduced.Arcs[(from * reduced.Nodes) + to] -= dual * Share(from, to);
            }
        }
    }

    private double Share(int from, int to) => problem.Busy(type, from, to) / longestDuty;
}
