namespace Ipdsp.Core;

/// <summary>A <see cref="DriverBreak"/> joined with the trip in which, or after which, it is taken.</summary>
/// <param name="Leg">How many of the trip's handovers come before it.</param>
/// <param name="Start">When it starts.</param>
/// <param name="Duration">How long it lasts.</param>
[Experimental(Unstable.Id)]
public sealed record TripBreak(int Leg, double Start, double Duration)
{
    /// <summary>When the driver goes on.</summary>
    public double End => Start + Duration;
}
