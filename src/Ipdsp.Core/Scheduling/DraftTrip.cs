namespace Ipdsp.Core.Scheduling;

/// <summary>
/// A trip without its times. In a list of them, each vehicle's trips stand in the order in which it makes them.
/// </summary>
/// <param name="Type">An index into the instance's vehicle types.</param>
/// <param name="Vehicle">Tells it from the other vehicles of its type.</param>
/// <param name="Stops">The places of its orders; at least one.</param>
[Experimental(Unstable.Id)]
public sealed record DraftTrip(int Type, int Vehicle, int[] Stops);
