using System.Runtime.CompilerServices;
using static System.Double;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// A trip whose orders are made back to back on one line, summed up so that its times follow in constant time from when its line
/// and its vehicle are free.
/// </summary>
internal struct TripSummary
{
    /// <summary>How long its block takes to make.</summary>
    public double Making;

    /// <summary>What its orders add to the loading.</summary>
    public double Loading;

    /// <summary>The longest loading that keeps its orders fresh; negative if none does.</summary>
    public double MostLoading;

    /// <summary>The longest from the end of its block to the departure.</summary>
    public double Slack;

    /// <summary>The soonest end of its block, start of its loading, departure and return, by its own orders.</summary>
    public double MadeFrom, LoadFrom, LeaveFrom, BackFrom;

    /// <summary>The latest departure that meets its windows.</summary>
    public double LeaveBy;

    /// <summary>The round trip without waiting.</summary>
    public double Lasts;

    /// <summary>Its soonest times, on a vehicle whose own loading takes <paramref name="loading"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Head Soonest(double lineFree, double vehicleFree, double loading)
    {
        var ready = MaxNative(lineFree + Making, MadeFrom);
        var leaves = MaxNative(MaxNative(MaxNative(ready, vehicleFree), LoadFrom) + Loading + loading, LeaveFrom);
        return new(MaxNative(ready, leaves - Slack), leaves, MaxNative(leaves + Lasts, BackFrom));
    }

    /// <summary>What it asks of the trips before it, given what those after it on its line and its vehicle ask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Tail Latest(in Tail nextMade, in Tail nextDriven, double loading)
    {
        loading += Loading;
        var leaves = MinNative(MinNative(LeaveBy, nextDriven.VehicleNeeded - Lasts), nextMade.LineNeeded + Slack);
        var afterLeaving = MaxNative(Lasts + nextDriven.AfterVehicle, nextMade.AfterLine - Slack);
        return new(
            MinNative(nextMade.LineNeeded, leaves - loading) - Making,
            leaves - loading,
            Making + MaxNative(nextMade.AfterLine, loading + afterLeaving),
            loading + afterLeaving);
    }

    /// <summary>Whether it keeps its own limits at these times, and frees its line and its vehicle in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Fits(in Head head, double loading, double lineNeeded, double vehicleNeeded, double slop) =>
        head.Leaves <= LeaveBy + slop && Loading + loading <= MostLoading + slop
        && head.Made <= lineNeeded + slop && head.Back <= vehicleNeeded + slop;
}
