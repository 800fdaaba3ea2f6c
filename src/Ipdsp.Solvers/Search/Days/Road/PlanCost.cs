using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>What a working plan costs and which vehicles it uses, now and as they were at the last commit.</summary>
internal sealed class PlanCost(DayModel model, DayPrices prices)
{
    private readonly int[] used = new int[model.Types.Length];
    private Totals now = Totals.OfEmptyPlan(model);
    private Totals committed = Totals.OfEmptyPlan(model);

    public bool IsOverloaded => now.Overloaded > 0;

    /// <summary>No vehicle is taken that would carry the fixed costs past this.</summary>
    public double MostFixedCosts { get; set; } = double.PositiveInfinity;

    /// <summary>By type.</summary>
    public int[] MostVehicles { get; set; } = Array.ConvertAll(model.Types, type => type.Count);

    /// <summary>Of vehicle, where the day limits them.</summary>
    public int Changes => now.Changes;

    public double FixedCosts => now.Fixed;

    public double Makespan
    {
        get => now.Makespan;
        set => now.Makespan = value;
    }

    public double MeanTripLength => Math.Max(1, (double)now.Stops / Math.Max(1, now.Trips));

    /// <summary>By how much this step has raised the price of the plan.</summary>
    public double Change => prices.OfVehicles(now.Fixed - committed.Fixed, now.FixedCostShares) + (now.Travel - committed.Travel)
        + (now.Makespan - committed.Makespan) + (now.Extras - committed.Extras) + now.Absence - now.Discount
        + (now.Overloaded + committed.Overloaded > 0 ? prices.PerOverload * now.Overload : 0)
        + (model.HasAttachments ? prices.PerChange * (now.Changes - committed.Changes) : 0);

    public Score ScoreWith(int missing) =>
        new(missing, model.IsMakespan ? now.Makespan : now.Fixed + now.Travel + now.Skipping + now.Extras, now.Vehicles,
            now.Travel);

    public bool MayTake(VehicleType type, double saved = 0) =>
        used[type.Index] < MostVehicles[type.Index] && now.Fixed - saved + type.FixedCost <= MostFixedCosts;

    /// <summary>Books an order that leaves the plan (1) or joins it (-1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ChargeAbsence(int order, int sign)
    {
        now.Stops -= sign;
        now.Skipping += model.Orders[order] is { IsOptional: true, SkipCost: var cost } ? sign * cost : 0;
        now.Absence += sign * prices.Absence(order);
    }

    /// <summary>Books some stops on to a vehicle of the type (1) or off it (-1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(Itinerary trip, VehicleType type, int sign)
    {
        now.Travel += sign * type.CostFactor * trip.Travel;
        if (model.HasAttachments)
        {
            now.Extras += sign * model.Problem.Attachments.CostOf(trip.Stops, type);
            now.Changes += sign * model.Problem.Attachments.Changes(trip.Stops, type);
        }

        if (prices.SharesFixedCosts && trip.Count > 0)
        {
            now.FixedCostShares += sign * model.FixedCostShare(trip.Load, trip.Time(type.Loading).Duration, type);
            now.Discount += sign * prices.Discount(type) * trip.Travel;
        }

        if (!trip.Load.Fits(type.Capacity))
        {
            now.Overloaded += sign;
            now.Overload += sign * model.Overload(trip.Load, type);
        }
    }

    /// <summary>
    /// Books a trip that has just joined a vehicle (1) or left it (-1). A vehicle is paid for while it has any.
    /// </summary>
    public void Charge(Itinerary trip, Vehicle vehicle, int sign)
    {
        var taken = Math.Sign(vehicle.Count) - Math.Sign(vehicle.Count - sign);
        used[vehicle.Type.Index] += taken;
        (now.Vehicles, now.Trips, now.Fixed) =
            (now.Vehicles + taken, now.Trips + sign, now.Fixed + (taken * vehicle.Type.FixedCost));
        Charge(trip, vehicle.Type, sign);
    }

    /// <summary>Books a change in what duties cost by their lengths and by their late handovers.</summary>
    public void ChargeTime(double change) => now.Extras += change;

    public void Commit()
    {
        (now.Absence, now.Overload, now.FixedCostShares, now.Discount) = (0, 0, 0, 0);
        committed = now;
    }

    /// <param name="changed">The turns that the step has changed, before they are restored.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RollBack(ReadOnlySpan<ChangeLog.Entry> changed)
    {
        foreach (var change in changed)
        {
            if (change.Turn is Vehicle vehicle)
            {
                used[vehicle.Type.Index] += Math.Sign(vehicle.SavedLinks.Count) - Math.Sign(vehicle.Count);
            }
        }

        now = committed;
    }

    private struct Totals
    {
        public double Fixed, Travel, Skipping, Makespan;

        /// <summary>For duty time, lateness and changes of vehicle.</summary>
        public double Extras;

        /// <summary>Only this step's change, since the prices move between steps.</summary>
        public double Absence, Overload, FixedCostShares, Discount;

        public int Vehicles, Trips, Stops, Overloaded, Changes;

        public static Totals OfEmptyPlan(DayModel model) =>
            new() { Skipping = model.Optional.Sum(order => model.Orders[order].SkipCost) };
    }
}
