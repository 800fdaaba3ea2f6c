namespace Ipdsp.Core.Scheduling;

/// <summary>The latest time of an event, by the clock or counted from another event.</summary>
/// <param name="Trip">Whose event it is.</param>
/// <param name="Order">The order whose window or shelf life it is; null for a vehicle's shift or longest duty.</param>
/// <param name="Event">A handover or a return.</param>
/// <param name="Most">The limit.</param>
/// <param name="Miss">What its order or vehicle does if it is missed, with the best that can be reached and the limit.</param>
/// <param name="Origin">The event from which it counts; null for the clock.</param>
/// <param name="After">How long after that event it starts to count.</param>
internal readonly record struct TimeLimit(
    TripEvents Trip, Customer? Order, int Event, double Most, string Miss, int? Origin = null, double After = 0);
