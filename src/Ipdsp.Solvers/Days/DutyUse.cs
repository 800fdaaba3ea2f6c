namespace Ipdsp.Solvers.Days;

/// <summary>What some legs use up of the limits that a vehicle has for its whole duty. It adds up over legs and trips.</summary>
/// <param name="Trips">Those that end on these legs.</param>
/// <param name="Time">Driving, serving and the orders' own loading, without any waiting.</param>
/// <param name="Distance">0 on a day that does not limit it.</param>
internal readonly record struct DutyUse(int Trips, double Time, double Distance)
{
    /// <summary>The rules that set such a limit, beside the number of trips.</summary>
    public const Rules Limits = Rules.MaxDuration | Rules.MaxDistance;

    public static DutyUse operator +(DutyUse one, DutyUse other) =>
        new(one.Trips + other.Trips, one.Time + other.Time, one.Distance + other.Distance);

    public static DutyUse operator -(DutyUse one, DutyUse other) =>
        new(one.Trips - other.Trips, one.Time - other.Time, one.Distance - other.Distance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DutyUse OfLeg(DayProblem problem, int from, int to, double pace) => new(
        to < problem.FirstOrder ? 1 : 0,
        problem.Time(from, to, pace) + problem.Orders[to].Loading,
        problem.Uses(Rules.MaxDistance) ? problem.Instance.Distance(from, to) : 0);

    public static DutyUse OfTrip(DayProblem problem, Profile profile, ReadOnlySpan<int> stops)
    {
        var (use, at) = (default(DutyUse), profile.Plant);
        foreach (var order in stops)
        {
            (use, at) = (use + OfLeg(problem, at, order, profile.Pace), order);
        }

        return use + OfLeg(problem, at, profile.Plant, profile.Pace);
    }

    /// <summary>The limit on time that it breaks, to follow the name of an order; null if it breaks none.</summary>
    public string? Fault(VehicleType type, Notation notation) =>
        IsTooLong(type) && notation.Durations(TimeOn(type), type.MaxDuration) is var (takes, longest)
            ? $"takes a duty of {takes}, but the maxDuration is {longest}"
            : null;

    /// <summary>False if no schedule lets one vehicle of the type do all of it.</summary>
    public bool Fits(VehicleType type) =>
        Trips <= type.Trips && !IsTooLong(type) && (type.Fleet.MaxDistance is not { } most || Distance <= Roads.Loosen(most));

    public double TimeOn(VehicleType type) => Time + (Trips * type.Loading);

    private bool IsTooLong(VehicleType type) => DayProblem.Exceeds(TimeOn(type), type.MaxDuration);
}
