namespace Ipdsp.Core.Checking;

/// <summary>Each vehicle makes one trip at a time, within its type's limits, and no type is used beyond its count.</summary>
/// <param name="replays">One for each route of the plan.</param>
/// <param name="faults">Gets what is broken.</param>
/// <param name="downtimes">The duty of a vehicle that is lost never ends, so no limit on its end holds.</param>
internal sealed class DutyReplay(List<TripReplay> replays, Findings faults, IReadOnlyList<Downtime> downtimes)
{
    /// <summary>What the duties cost by their lengths, once they are checked.</summary>
    public double DutyCosts { get; private set; }

    /// <returns>The fixed costs of the vehicles used.</returns>
    public double Check(IEnumerable<Duty> duties)
    {
        var fixedCosts = 0.0;
        foreach (var ofType in duties.GroupBy(duty => duty.Type))
        {
            var (type, used) = (ofType.Key, ofType.Count());
            var kind = type.Name is null ? "" : $" of type \"{type.Name}\"";
            fixedCosts += used * type.FixedCost;
            if (used > type.Count)
            {
                faults.Add($"The plan uses {used} vehicles{kind}, but the fleet has {type.Count}.");
            }

            foreach (var (_, number, trips) in ofType)
            {
                var name = number is null ? $"The vehicle of route {trips[0].Number}" : $"Vehicle {number}{kind}";
                if (number < 1 || (number > type.Count && used <= type.Count))
                {
                    faults.Add(
                        $"{name} is not in the fleet, which counts from 1{(type.Count is { } last ? $" to {last}" : "")}.");
                }

                CheckDuty([.. trips.OrderBy(trip => (trip.LoadingStart, Back(trip)))], type, name);
            }
        }

        return fixedCosts;
    }

    private double Back(Trip trip) => replays[trip.Number - 1].Back;

    private void CheckDuty(Trip[] duty, Fleet type, string name)
    {
        if (duty.Length > type.Trips)
        {
            faults.Add($"{name} makes {duty.Length} trips, but may make {type.Trips}.");
        }

        var isLost = duty[0].Vehicle is { } own
            && downtimes.Any(downtime => downtime.IsLoss && faults.Instance.InFleet(downtime.Vehicle) == own);
        if (!isLost && type.MaxDistance is { } range
            && duty.SelectMany(trip => trip.Legs).Sum(leg => faults.Instance.Distance(leg.From, leg.To)) is var driven
            && !Tolerance.Fits(driven, range))
        {
            var (distance, limit) = Figure.Apart(driven, range);
            faults.Add($"{name} drives {distance}, but its maxDistance is {limit}.");
        }

        var overlaps = duty.Zip(duty.Skip(1)).Where(two => !Clock.NotAfter(Back(two.First), two.Second.LoadingStart));
        foreach (var (earlier, later) in overlaps)
        {
            faults.AddMoments(later.LoadingStart, Back(earlier), (needed, back) =>
                $"{name} is needed for route {later.Number} at {needed}, " +
                $"but is not back from route {earlier.Number}" +
                $"{(earlier.Break?.Leg == earlier.Stops.Count ? " and its break" : "")} until {back}.");
        }

        var (starts, ends) = (duty[0].LoadingStart, duty.Max(Back));
        if (type.Shift is { From: var from } && !Clock.NotAfter(from, starts))
        {
            faults.AddMoments(starts, from, (start, limit) => $"{name} starts at {start}, but its shift starts at {limit}.");
        }

        DutyCosts += type.DutyCost * (ends - starts);
        if (isLost)
        {
            return;
        }

        if (type.Shift is { Until: var until } && !Clock.Keeps(ends, until, ends))
        {
            faults.AddMoments(ends, until, (back, limit) => $"{name} is back at {back}, but its shift ends at {limit}.");
        }

        if (type.MaxDuration is { } most && !Clock.Keeps(ends - starts, most, ends))
        {
            faults.AddDurations(ends - starts, most, (length, limit) =>
                $"{name} is on duty for {length}, but its maxDuration is {limit}.");
        }

        if (type.Break is { } rule)
        {
            CheckBreak(rule, duty.Select(trip => trip.Break).OfType<TripBreak>().FirstOrDefault(), starts, ends, name);
        }
    }

    private void CheckBreak(BreakRule rule, TripBreak? taken, double starts, double ends, string name)
    {
        if (rule.Window is var (opens, closes))
        {
            if (taken is null && !Clock.NotAfter(opens, starts) && !Clock.Keeps(ends, closes, ends))
            {
                faults.AddMoments(
                    ends, closes, (back, limit) => $"{name} is on duty from {faults.Notation.Moment(starts)} to {back}, "
                    + $"and takes no break, but one must start between {faults.Notation.Moment(opens)} and {limit}.");
            }
            else if (taken is { Start: var start } && !(Clock.NotAfter(opens, start) && Clock.Keeps(start, closes, start)))
            {
                faults.AddMoments(start, start < opens ? opens : closes, (began, limit) =>
                    $"{name} starts its break at {began}, "
                        + $"but the break's window {(start < opens ? "opens" : "closes")} at {limit}.");
            }

            return;
        }

        (double Length, string Part)[] parts = taken is null
            ? [(ends - starts, "and takes no break")]
            : [(taken.Start - starts, "before its break"), (ends - taken.End, "after its break")];
        foreach (var (length, part) in parts.Where(part => !Clock.Keeps(part.Length, rule.After!.Value, ends)))
        {
            faults.AddDurations(length, rule.After!.Value, (worked, limit) =>
                $"{name} is on duty for {worked} {part}, but may work only {limit} without a break.");
        }
    }
}
