using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>The trips of one duty as a <see cref="DutyTimer"/> sees them. One of them may be only under consideration.</summary>
internal sealed class DutyTrips(DayModel model, ChosenWindows windows, IProduction? production)
{
    private readonly Itinerary extended = new(model, windows.At);
    private Stage[] stages = new Stage[4];
    private Insertion? pending;
    private Supply offered;
    private int considered;

    public VehicleType Type { get; private set; } = model.Types[0];

    public int Count { get; private set; }

    public Span<Stage> Stages => stages.AsSpan(0, Count);

    /// <summary>Takes a vehicle's trips as they are.</summary>
    public void Load(Vehicle vehicle)
    {
        (Type, Count, considered, pending) = (vehicle.Type, 0, -1, null);
        AddUpTo(vehicle.After, end: null);
    }

    /// <summary>Takes them with another between two turns, in place of any that is there.</summary>
    public void Load(Turn before, Turn after, Itinerary trip, in Insertion? extra, in TimeSegment time, in Supply supply)
    {
        var owner = before.After == after ? null : before.After.Trip;
        (Type, Count, pending, offered) = (((Vehicle)before.Ring!).Type, 0, extra, supply);
        if (before.Trip is not null)
        {
            AddUpTo(before.Ring!.After, before.After);
        }

        considered = Count;
        var variant = owner is not null && production is not null ? production.WishOf(owner).Variant : 0;
        Add(new(owner, trip, time, supply.From, supply.Needed.By, new(supply.Start, variant)));
        AddUpTo(after, end: null);
    }

    /// <summary>A further stop is put in only once the stops are asked for, which most timings never do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Itinerary ItineraryOf(int stage)
    {
        if (stage == considered && pending is { } extra)
        {
            extended.Assign(stages[stage].Itinerary, extra);
            (stages[stage].Itinerary, pending) = (extended, null);
        }

        return stages[stage].Itinerary;
    }

    /// <summary>What production asks of a trip whose goods also age during a break.</summary>
    public Supply SupplyWith(int stage, in Rest rest) => production?.SupplyWith(
        stages[stage].Owner, offered, ItineraryOf(stage), rest, ItineraryOf(stage).Loading + Type.Loading) ?? Supply.FromStock;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUpTo(Turn first, Turn? end)
    {
        for (var trip = first.Trip; trip is not null && trip != end; trip = trip.After.Trip)
        {
            Add(new(
                trip, trip.Itinerary, trip.Itinerary.Time(Type.Loading), trip.Now.Starts, trip.Now.Needed.By,
                production?.WishOf(trip) ?? default));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in Stage stage)
    {
        if (Count == stages.Length)
        {
            Array.Resize(ref stages, 2 * Count);
        }

        stages[Count++] = stage;
    }

    /// <summary>One trip, from the start of its loading to its return.</summary>
    internal struct Stage(WorkingTrip? owner, Itinerary itinerary, in TimeSegment time, double from, double by, Wish wish)
    {
        /// <summary>Null for a trip that is not in the plan.</summary>
        public readonly WorkingTrip? Owner = owner;
        public readonly Wish Wish = wish;
        public Itinerary Itinerary = itinerary;

        /// <summary>Without a break, and with all that the other trips and production ask of its start.</summary>
        public TimeSegment Time =
            time with { StartFrom = MaxNative(time.StartFrom, from), StartBy = MinNative(time.StartBy, by) };

        /// <summary>The same with its wish, and then with the break that is being tried.</summary>
        public TimeSegment Wished, Tried;
        public double Start;
    }
}
