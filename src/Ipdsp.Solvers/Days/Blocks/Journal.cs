using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>What one step has changed, so that it can be undone without a copy of the plan.</summary>
internal sealed class Journal
{
    private readonly List<BlockTrip> trips = [];
    private readonly List<BlockTrip> edited = [];
    private readonly List<Vehicle> vehicles = [];
    private long step = 1;

    public ReadOnlySpan<BlockTrip> Trips => CollectionsMarshal.AsSpan(trips);

    /// <summary>The trips whose stops have changed.</summary>
    public ReadOnlySpan<BlockTrip> Edited => CollectionsMarshal.AsSpan(edited);

    public ReadOnlySpan<Vehicle> Vehicles => CollectionsMarshal.AsSpan(vehicles);

    /// <summary>The trip's state, to be changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref BlockTrip.State Change(BlockTrip trip)
    {
        if (trip.SavedIn != step)
        {
            (trip.SavedIn, trip.Saved) = (step, trip.Now);
            trips.Add(trip);
        }

        return ref trip.Now;
    }

    public ref Vehicle.State Change(Vehicle vehicle)
    {
        if (vehicle.SavedIn != step)
        {
            (vehicle.SavedIn, vehicle.Saved) = (step, vehicle.Now);
            vehicles.Add(vehicle);
        }

        return ref vehicle.Now;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Edit(BlockTrip trip, ReadOnlySpan<int> stops)
    {
        Change(trip);
        if (trip.EditedIn != step)
        {
            trip.EditedIn = step;
            trip.SwapItineraries();
            edited.Add(trip);
        }

        trip.Itinerary.Assign(stops);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        foreach (var trip in Trips)
        {
            trip.Now = trip.Saved;
        }

        foreach (var trip in Edited)
        {
            trip.SwapItineraries();
        }

        foreach (var vehicle in Vehicles)
        {
            vehicle.Now = vehicle.Saved;
        }
    }

    public void NextStep()
    {
        step++;
        trips.Clear();
        edited.Clear();
        vehicles.Clear();
    }
}
