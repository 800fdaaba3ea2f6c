using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>Turns a working plan into a draft, and a draft into a working plan.</summary>
internal static class BlockDrafts
{
    public static Draft ToDraft(this BlockPlan plan)
    {
        var trips = plan.Vehicles.SelectMany((vehicle, index) => vehicle.Trips().Select(trip =>
            (trip.Now.Rank, Trip: new DraftTrip(vehicle.Type.Index, index + 1, trip.Itinerary.Stops.ToArray()))));
        return new Draft([.. trips.OrderBy(entry => entry.Rank).Select(entry => entry.Trip)], Array.ConvertAll(plan.Lines, Made));

        int[] Made(BlockTrip line)
        {
            var nodes = new List<int>();
            for (var trip = line.Now.MadeAfter; !trip.IsEnd; trip = trip.Now.MadeAfter)
            {
                nodes.AddRange(plan.Summariser.MakingOrder(trip.Itinerary.Stops.ToArray()));
            }

            return [.. nodes];
        }
    }

    /// <summary>
    /// Adds to an empty plan each of the draft's trips that keeps the rules as one block, last on its vehicle and line.
    /// </summary>
    public static void Adopt(this BlockPlan plan, Draft draft, BlockModel model)
    {
        var (vehicles, lineOf) = (new Dictionary<(int, int), Vehicle>(), new int[model.Problem.Nodes]);
        foreach (var (index, line) in draft.Lines.Index())
        {
            Array.ForEach(line, node => lineOf[node] = index);
        }

        foreach (var trip in draft.Trips)
        {
            var (type, vehicle) = (model.Types[trip.Type], vehicles.GetValueOrDefault((trip.Type, trip.Vehicle)));
            if (vehicle is null ? !plan.Ledger.MayTake(type) : vehicle.Now.Trips == type.Trips)
            {
                continue;
            }

            var added = plan.NewTrip(trip.Stops);
            plan.JoinVehicle(added, (vehicle ??= plan.IdleVehicle(type)).End.Now.Before);
            plan.JoinLine(added, model.Lines == 0 ? plan.NoLine : plan.Lines[lineOf[trip.Stops[0]]].Now.MadeBefore);
            if (plan.Conclude(plan.Holds() && !plan.Ledger.IsOverloaded))
            {
                vehicles[(trip.Type, trip.Vehicle)] = vehicle;
            }
        }
    }
}
