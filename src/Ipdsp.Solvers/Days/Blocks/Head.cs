namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// The soonest that a trip can be made, leave and be back, after all the trips before it. Compare heads in a job shop.
/// </summary>
internal readonly record struct Head(double Made, double Leaves, double Back)
{
    /// <summary>The least makespan of what follows, on the line and on the vehicle.</summary>
    public double Through(in Tail nextMade, in Tail nextDriven) =>
        double.MaxNative(Made + nextMade.AfterLine, Back + nextDriven.AfterVehicle);
}
