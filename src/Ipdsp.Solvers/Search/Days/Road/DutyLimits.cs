using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>Keeps each vehicle within the limits on its whole duty. Only a day that has such limits has this.</summary>
internal sealed class DutyLimits(ChangeLog log, Timing timing)
{
    // Starts that have not settled after so many rounds seldom do, and the step is given up.
    private const int MostRounds = 8;

    private readonly List<Vehicle> heldBack = [];

    /// <summary>
    /// False if a duty would break a limit with a trip between two of its turns, even were there no other vehicle.
    /// </summary>
    /// <param name="before">A trip, or the vehicle.</param>
    /// <param name="after">The same.</param>
    /// <param name="use">The trip's.</param>
    /// <param name="startBy">Its latest start.</param>
    /// <param name="back">Its soonest return.</param>
    public static bool Allow(Turn before, Turn after, DutyUse use, double startBy, double back)
    {
        var type = ((Vehicle)before.Ring!).Type;
        for (var later = after.Trip; later is not null; later = later.After.Trip)
        {
            (use, back) =
                (use + later.Itinerary.Use, later.Itinerary.Time(type.Loading).EndAfter(Math.Max(back, later.Now.Starts)));
        }

        for (var earlier = before.Trip; earlier is not null; earlier = earlier.Before.Trip)
        {
            use += earlier.Itinerary.Use;
            startBy = Math.Min(earlier.Now.Needed.By, startBy - earlier.Itinerary.Time(type.Loading).Duration);
        }

        return use.Fits(type) && back - startBy <= type.LongestDuty;
    }

    /// <summary>
    /// Whether no duty need break a limit. A vehicle that starts later may hold up a line, and through it any other vehicle, so
    /// the starts are put off until they settle.
    /// </summary>
    public bool Hold(List<Vehicle> vehicles)
    {
        var (isSettled, holds) = (false, TouchedDutiesFit());
        for (var round = 0; round < MostRounds && holds && !isSettled; round++)
        {
            isSettled = true;
            foreach (var vehicle in vehicles)
            {
                if (!vehicle.IsIdle && vehicle.Back - vehicle.Type.LongestDuty is var start && start > vehicle.After.Now.Starts)
                {
                    Start(vehicle, start);
                    heldBack.Add(vehicle);
                    isSettled = false;
                }
            }

            holds = isSettled || timing.Holds();
        }

        heldBack.ForEach(vehicle => Start(vehicle, vehicle.Type.From));
        heldBack.Clear();
        timing.Settle();
        return isSettled;
    }

    /// <summary>The same, were there no other vehicle.</summary>
    public bool TouchedDutiesFit()
    {
        foreach (var change in log.Retimed)
        {
            if (change.Turn is WorkingTrip { Vehicle: not null, Now: var now } trip
                && !Allow(trip.Before, trip.After, trip.Itinerary.Use, now.Needed.By, now.Ends))
            {
                return false;
            }
        }

        return true;
    }

    private void Start(Vehicle vehicle, double time) => log.SetHead(vehicle, 0, time, vehicle.Now.Rank);
}
