using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days;

/// <summary>
/// What it costs to serve an order with another vehicle than its usual one, or than that of an earlier plan. Each such vehicle
/// is a type of its own, as <see cref="SingleVehicles"/> makes it.
/// </summary>
internal sealed class Attachments
{
    private const int Absent = -1;

    private readonly Dictionary<VehicleId, int> indices;
    private readonly (int Usual, double Change, int Earlier, double Reluctance)[] byPlace;
    private readonly Instance day;

    public Attachments(Instance day)
    {
        this.day = day;
        indices = day.VehicleTypes.Index().Where(type => type.Item.Count == 1)
            .ToDictionary(type => new VehicleId(type.Item.Name, 1), type => type.Index);
        (int, double, int, double) Of(Customer order)
        {
            var earlier = day.Precedent?.Stops.GetValueOrDefault(order.Id)?.Vehicle;
            return (TypeOf(order.Usual), order.Usual is null || day.Objective == Objective.Makespan ? 0 : day.ChangeCost,
                TypeOf(earlier), earlier is null ? 0 : day.Precedent!.Reluctance);
        }

        byPlace = (day.Rules & (Rules.Usual | Rules.Precedent)) == Rules.None ? []
            : [.. new (int, double, int, double)[day.Plants.Count], .. day.Customers.Select(Of)];
        MostChanges = day.Rules.HasFlag(Rules.Loyalty) ? ChangesAllowed(day) : int.MaxValue;
    }

    public bool IsEmpty => byPlace.Length == 0;

    /// <summary>How many orders may have another vehicle than their usual one, by the day's loyalty.</summary>
    public int MostChanges { get; }

    /// <summary>What a day's loyalty leaves of the orders whose usual vehicle is in the fleet.</summary>
    public static int ChangesAllowed(Instance day) =>
        (int)((1 - day.Loyalty + 1e-9) * day.Customers.Count(order => day.InFleet(order.Usual) is not null));

    /// <summary>The index of the type that a vehicle is; -1 if the fleet lacks it.</summary>
    public int TypeOf(VehicleId? vehicle) =>
        day.InFleet(vehicle) is { } known ? indices.GetValueOrDefault(known, Absent) : Absent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int order, VehicleType type) => byPlace.Length == 0 ? 0
        : (byPlace[order].Usual == type.Index ? 0 : byPlace[order].Change)
            + (byPlace[order].Earlier == type.Index ? 0 : byPlace[order].Reluctance);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostOf(ReadOnlySpan<int> stops, VehicleType type)
    {
        var cost = 0.0;
        foreach (var order in stops)
        {
            cost += CostOf(order, type);
        }

        return cost;
    }

    public bool IsLoyal(IEnumerable<DraftTrip> trips, VehicleType[] types) =>
        MostChanges == int.MaxValue || trips.Sum(trip => Changes(trip.Stops, types[trip.Type])) <= MostChanges;

    /// <summary>How many of some stops could have had their usual vehicle, and do not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Changes(ReadOnlySpan<int> stops, VehicleType type)
    {
        var count = 0;
        foreach (var order in MostChanges == int.MaxValue ? [] : stops)
        {
            count += byPlace[order].Usual == Absent || byPlace[order].Usual == type.Index ? 0 : 1;
        }

        return count;
    }
}
