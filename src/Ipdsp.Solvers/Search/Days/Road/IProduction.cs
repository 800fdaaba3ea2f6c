using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// All that the search on the road knows of production: it asks whether a change fits and what it costs, says which it has made,
/// and exchanges times with it until they settle. A day on which nothing takes time to make has none.
/// </summary>
internal interface IProduction
{
    /// <summary>By how much this step has raised its cost, with the price of any shortage.</summary>
    double Change { get; }

    /// <summary>The items that no batch can supply, each as a share of a mean one, when the last step was kept.</summary>
    double Shortage { get; }

    /// <summary>
    /// On a day with <see cref="DutyTimes"/>: whether a trip that starts later holds it back. If not, it follows the duties'
    /// times.
    /// </summary>
    bool IsHeldBack { get; }

    /// <summary>Whether it makes all the goods of the plan as that stands, so that there is a draft.</summary>
    bool MakesAll();

    /// <summary>Whether some of a trip's goods may be among the <see cref="Shortage"/>.</summary>
    bool FallsShortFor(WorkingTrip trip);

    /// <summary>Adds its own part to the road's.</summary>
    Score AddTo(Score road);

    /// <summary>
    /// Quickly: no sooner can a trip be loaded with one more order. Infinite if there is surely no room for that.
    /// </summary>
    double SoonestWith(WorkingTrip trip, int order);

    /// <summary>
    /// What it could do for a trip of the plan, if that had one more stop, these times, and took so long to load.
    /// </summary>
    Supply SupplyWith(WorkingTrip trip, in Insertion extra, in TimeSegment time, double loading);

    /// <summary>What it could do for a trip with a break: one of the plan, or else one for which it has made an offer.</summary>
    Supply SupplyWith(WorkingTrip? trip, in Supply offered, Itinerary stops, in Rest rest, double loading) => Supply.FromStock;

    /// <summary>The trip has got the stop for which it was offered this.</summary>
    void Accept(WorkingTrip trip, in Supply supply)
    {
    }

    /// <summary>Looks for the ways to make the goods of a trip that is not in the plan.</summary>
    /// <param name="trip">From one plant.</param>
    /// <param name="keepsOthers">Whether the ways that were found before may still be taken.</param>
    void FindOptions(Itinerary trip, bool keepsOthers);

    /// <summary>What those do for the trip, if it follows some turn on a vehicle and takes so long to load.</summary>
    ReadOnlySpan<Supply> SuppliesAfter(Turn before, in TimeSegment time, double loading);

    /// <summary>Makes a trip's goods in one of the ways last found.</summary>
    void Add(WorkingTrip trip, in Supply supply);

    /// <summary>Returns what makes the goods of one trip after another, as nearly as a draft has them.</summary>
    Action<WorkingTrip> Following(Draft draft);

    /// <summary>The trip has other stops.</summary>
    void Edit(WorkingTrip trip);

    void Remove(WorkingTrip trip);

    /// <summary>The order has left its trip.</summary>
    void Withdraw(int order)
    {
    }

    /// <summary>
    /// Makes a change of its own around a trip's goods, and says whether it has. The rules must be checked after it.
    /// </summary>
    bool TryMove(WorkingTrip trip);

    /// <summary>A trip whose goods are in the way of this one's, if there is one.</summary>
    WorkingTrip? RivalOf(WorkingTrip trip);

    /// <summary>
    /// Times a trip's goods, given the soonest start that the road allows. Returns the start, and the trip's rank.
    /// </summary>
    (double Start, double Rank) SettleHead(WorkingTrip trip, double soonest);

    /// <summary>Adds what it asks of a trip's start to what the road asks. No start will do if its goods cannot keep.</summary>
    Deadline SettleTail(WorkingTrip trip, Deadline road);

    /// <summary>Follows the road's times, once those have settled. False if it was up to date.</summary>
    bool Settle();

    Wish WishOf(WorkingTrip trip) => default;

    /// <summary>A trip's duty has been timed.</summary>
    void Follow(WorkingTrip trip, double start, double back, in Rest rest)
    {
    }

    /// <summary>A trip starts no sooner than some time, and has a break. False if that is no news.</summary>
    bool HoldBack(WorkingTrip trip, double start, in Rest rest) => false;

    /// <summary>Takes that back.</summary>
    void Release(WorkingTrip trip)
    {
    }

    /// <summary>When a vehicle that makes some trip is back.</summary>
    double BackOf(Vehicle vehicle);

    void Commit()
    {
    }

    /// <summary>Takes back what this step has changed, beyond the turns that are in the log.</summary>
    void Undo();

    /// <summary>The trips, with how their goods are made.</summary>
    Draft DraftOf(List<DraftTrip> trips);
}
