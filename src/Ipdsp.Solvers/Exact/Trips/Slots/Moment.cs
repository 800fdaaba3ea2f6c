namespace Ipdsp.Solvers.Exact;

/// <summary>A time at which the trips under way are counted, with margins for rounding.</summary>
internal readonly struct Moment(double time)
{
    /// <summary>A trip is under way if it starts by this time, and is not back by <see cref="LastReturn"/>.</summary>
    public double LastStart { get; } = time + (DayOutline.Epsilon(time) / 8);

    public double LastReturn { get; } = time + DayOutline.Epsilon(time);

    public bool LiesOn(TripColumn trip) => trip.StartBy <= LastStart && trip.Back > LastReturn;
}
