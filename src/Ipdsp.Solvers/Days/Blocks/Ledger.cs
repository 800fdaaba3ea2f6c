using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>What a working plan costs and which vehicles it uses, now and as they were at the last commit.</summary>
internal sealed class Ledger(BlockModel model, BlockPrices prices)
{
    private readonly int[] used = new int[model.Types.Length];
    private Totals now = Totals.OfEmptyPlan(model);
    private Totals committed = Totals.OfEmptyPlan(model);

    public bool IsOverloaded => now.Overloaded > 0;

    /// <summary>No vehicle is taken that would carry the fixed costs past this.</summary>
    public double MostFixedCosts { get; set; } = double.PositiveInfinity;

    /// <summary>By type.</summary>
    public int[] MostVehicles { get; set; } = Array.ConvertAll(model.Types, type => type.Count);

    public double FixedCosts => now.Fixed;

    public double Makespan
    {
        get => now.Makespan;
        set => now.Makespan = value;
    }

    public double MeanTripLength => Math.Max(1, (double)now.Stops / Math.Max(1, now.Trips));

    /// <summary>By how much this step has raised the price of the plan.</summary>
    public double Change => prices.OfVehicles(now.Fixed - committed.Fixed, now.Rent) + (now.Travel - committed.Travel)
        + (now.Makespan - committed.Makespan) + now.Absence - now.Rebate
        + (now.Overloaded + committed.Overloaded > 0 ? prices.PerOverload * now.Overload : 0);

    public Score ScoreWith(int missing) =>
        new(missing, model.IsMakespan ? now.Makespan : now.Fixed + now.Travel + now.Skipping, now.Vehicles, now.Travel);

    public bool MayTake(VehicleType type, double saved = 0) =>
        used[type.Index] < MostVehicles[type.Index] && now.Fixed - saved + type.FixedCost <= MostFixedCosts;

    /// <summary>Books an order that leaves the plan (1) or joins it (-1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ChargeAbsence(int node, int sign)
    {
        ref var order = ref model.Orders[node];
        now.Stops -= sign;
        now.Skipping += order.IsOptional ? sign * order.SkipCost : 0;
        now.Absence += sign * prices.Absence(node);
    }

    /// <summary>Books a trip on to a vehicle of the type (1) or off it (-1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(Itinerary trip, VehicleType type, int sign)
    {
        now.Travel += sign * type.CostFactor * trip.Travel;
        if (prices.IsRenting && trip.Count > 0)
        {
            now.Rent += sign * model.Rent(trip.Load, trip.Summary, type);
            now.Rebate += sign * prices.Rebate(type) * trip.Travel;
        }

        if (!trip.Load.Fits(type.Capacity))
        {
            now.Overloaded += sign;
            now.Overload += sign * model.Overload(trip.Load, type);
        }
    }

    /// <summary>Gives a vehicle so many trips more. It is paid for while it has any.</summary>
    public void Charge(ref Vehicle.State vehicle, int trips)
    {
        var taken = Math.Sign(vehicle.Trips + trips) - Math.Sign(vehicle.Trips);
        vehicle.Trips += trips;
        used[vehicle.Type.Index] += taken;
        (now.Vehicles, now.Trips) = (now.Vehicles + taken, now.Trips + trips);
        now.Fixed += taken * vehicle.Type.FixedCost;
    }

    public void Commit()
    {
        (now.Absence, now.Overload, now.Rent, now.Rebate) = (0, 0, 0, 0);
        committed = now;
    }

    /// <param name="changed">The vehicles that the step has changed, before they are restored.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RollBack(ReadOnlySpan<Vehicle> changed)
    {
        foreach (var vehicle in changed)
        {
            used[vehicle.Now.Type.Index] -= vehicle.IsIdle ? 0 : 1;
            used[vehicle.Saved.Type.Index] += vehicle.Saved.Trips == 0 ? 0 : 1;
        }

        now = committed;
    }

    private struct Totals
    {
        public double Fixed, Travel, Skipping, Makespan;

        /// <summary>Only this step's change, since the prices move between steps.</summary>
        public double Absence, Overload, Rent, Rebate;

        public int Vehicles, Trips, Stops, Overloaded;

        public static Totals OfEmptyPlan(BlockModel model) =>
            new() { Skipping = model.Orders.Where(order => order.IsOptional).Sum(order => order.SkipCost) };
    }
}
