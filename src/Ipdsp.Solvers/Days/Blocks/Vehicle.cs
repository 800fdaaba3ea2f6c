namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>A vehicle of the working plan. One without trips is idle, and may become any type.</summary>
internal sealed class Vehicle(BlockTrip end)
{
    public State Now, Saved;

    /// <summary>The last step in which it was saved.</summary>
    public long SavedIn;

    /// <summary>Closes the ring of its trips.</summary>
    public BlockTrip End => end;

    public VehicleType Type => Now.Type;

    public bool IsIdle => Now.Trips == 0;

    public double Back => end.Now.Before.Now.Head.Back;

    public IEnumerable<BlockTrip> Trips()
    {
        for (var trip = end.Now.After; !trip.IsEnd; trip = trip.Now.After)
        {
            yield return trip;
        }
    }

    public void Become(VehicleType type)
    {
        (Now.Type, end.Now.Vehicle) = (type, this);
        (end.Now.Head, end.Now.Tail) = (new(0, 0, type.From), new(double.PositiveInfinity, type.Until, 0, 0));
    }

    internal struct State
    {
        public VehicleType Type;

        public int Trips;
    }
}
