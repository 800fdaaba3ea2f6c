namespace Ipdsp.Core.Scheduling;

/// <summary>
/// Proofs that some trips have no schedule, a sentence for each. They hold for every schedule, and so name no time but the best
/// that any could reach.
/// </summary>
/// <param name="instance">The day.</param>
/// <param name="trips">The trips.</param>
/// <param name="numbers">What the plan calls each trip.</param>
internal sealed class Obstacles(Instance instance, IReadOnlyList<DraftTrip> trips, IReadOnlyList<int> numbers)
{
    // Steps of search for each size of group, shared among the groups.
    private const long Effort = 100_000;
    private const int MostNeighbours = 8;

    // The figures of each take a pass over the whole day.
    private const int MostLimitsNamed = 200;

    private readonly Notation notation = Notation.Of(instance);

    private IEnumerable<string> Freedoms => new[]
    {
        (Rules: Rules.Production, Words: $"in whatever sequence {TheLines} made the orders"),
        (Rules: Rules.Windows, Words: "in whichever windows the orders came"),
        (Rules: Rules.Break, Words: "wherever a break lay"),
    }.Where(each => instance.Rules.HasFlag(each.Rules)).Select(each => each.Words).DefaultIfEmpty("at whatever times");

    private string TheLines => instance.Lines == 1 ? "the line" : $"{instance.Lines} lines";

    /// <summary>Those that take no search: limits that no number of lines could keep, or else too much work.</summary>
    public List<string> Plain()
    {
        var day = new DayNetwork(instance, trips);
        return OfPlants(day) is [_, ..] unmade ? unmade
            : OfLimits(day) is [_, ..] missed ? missed
            : OfBatches(day) is [_, ..] batches ? batches
            : [.. OfAllJobs(day)];
    }

    /// <summary>Tries every sequence for the orders of each trip, of trips that leave at about one time, and of all.</summary>
    public List<string> BySearch()
    {
        var day = new DayNetwork(instance, trips);
        int[] leaving = [.. day.Trips.OrderBy(trip => day.Times.Earliest[trip.Departure]).Select(trip => trip.Index)];
        var conflicts = leaving.Chunk(1).Where(alone => IsRefuted(alone, Effort / trips.Count)).ToList();
        for (var size = 2; conflicts.Count == 0 && size <= Math.Min(MostNeighbours, trips.Count - 1); size *= 2)
        {
            conflicts.AddRange(Enumerable.Range(0, trips.Count - size + 1).Select(first => leaving[first..(first + size)])
                .Where(group => IsRefuted(group, Effort / trips.Count)).Take(1));
        }

        conflicts.AddRange(conflicts.Count == 0 && IsRefuted(leaving, Effort) ? [leaving] : []);
        return conflicts.ConvertAll(group =>
            $"{Routes(Shrink(group))}: {string.Join(", and ", Freedoms)}, some limit on time would be broken.");
    }

    private List<string> OfPlants(DayNetwork day) =>
    [
        .. from trip in instance.Plants.Count > 1 ? day.Trips : []
           from order in trip.Draft.Stops.Select(day.Order)
           let what = instance.CannotMake(trip.Plant, order)
           where what is not null
           select $"{Routes([trip.Index])}: the order of \"{order.Id}\" is loaded at "
               + $"the plant \"{instance.Plants[trip.Plant].Id}\", where no line can make {what}.",
    ];

    // The limits on the clock come first. They put nothing off, so each is missed by what merely takes time.
    private List<string> OfLimits(DayNetwork day)
    {
        var missed = new List<string>();
        var limits = day.Limits(double.PositiveInfinity).OrderBy(limit => limit.Origin is not null);
        foreach (var limit in limits.TakeWhile(_ => missed.Count < MostLimitsNamed))
        {
            var mark = day.Times.Save();
            if (!day.Add(limit))
            {
                day.Times.Restore(mark);
                missed.Add($"{Routes([limit.Trip.Index])}: {Miss(limit, day.Times)}.");
            }
        }

        return missed;
    }

    private string Miss(TimeLimit limit, TemporalNetwork times)
    {
        var (least, most) = limit.Origin is { } origin
            ? notation.Durations(times.LeastGap(origin, limit.Event) - limit.After, limit.Most)
            : notation.Moments(times.Earliest[limit.Event], limit.Most);
        var subject = limit.Order is { } order ? $"the order of \"{order.Id}\"" : "its vehicle";
        return $"{subject} {string.Format(CultureInfo.InvariantCulture, limit.Miss, least, most)}";
    }

    // Times count back from the departure here, so this holds whenever the trip leaves.
    private List<string> OfBatches(DayNetwork day)
    {
        var (leads, sentences) = (day.Leads(), new List<string>());
        foreach (var trip in day.Trips)
        {
            var jobs = Array.FindAll(trip.Jobs, job => job.Length > 0);
            if (Overload(day, jobs.Select(job => (-leads[job.Start], job.Length, -trip.Loading))) is { } overload)
            {
                var ids = overload.Jobs.SelectMany(job => jobs[job].Orders, (_, place) => $"\"{day.Order(place).Id}\"");
                var (work, room) = notation.Durations(overload.Work, instance.Lines * (overload.By - overload.From));
                sentences.Add($"{Routes([trip.Index])}: the orders of {Prose.List([.. ids])} take {work} to make, " +
                    $"but their shelf life leaves {TheLines} only {room}.");
            }
        }

        return sentences;
    }

    private IEnumerable<string> OfAllJobs(DayNetwork day)
    {
        var (jobs, latest) = (day.Jobs.ToList(), day.Times.Latest(_ => double.PositiveInfinity));
        var stretches = jobs.Select(job => (day.Times.Earliest[job.Start], job.Length, latest[job.Start] + job.Length));
        if (Overload(day, stretches) is { } overload)
        {
            yield return $"{Routes(overload.Jobs.Select(job => jobs[job].Trip))}: {TheLines} cannot make the orders in time. " +
                $"{overload.Jobs.Count} of them {overload.Describe(notation, instance.Lines)}.";
        }
    }

    // Every limit along a chain of trips may hold only by its rounding.
    private LineOverload? Overload(DayNetwork day, IEnumerable<(double From, double Length, double By)> jobs) =>
        LineOverload.Find(jobs, instance.Lines, rounding: 4 * trips.Count * Tolerance.Of(day.Makespan));

    // To take a trip away never spoils a schedule.
    private bool IsRefuted(IEnumerable<int> group, long effort) =>
        DaySchedule.Sequence(instance, [.. group.Order().Select(index => trips[index])], effort).IsRefuted;

    private int[] Shrink(int[] group) => group.Aggregate(group, (kept, spare) =>
        Array.FindAll(kept, index => index != spare) is [_, ..] fewer && IsRefuted(fewer, Effort / group.Length) ? fewer : kept);

    private string Routes(IEnumerable<int> indices)
    {
        List<string> named = [.. indices.Distinct().Order().Select(index => Figure.Of(numbers[index]))];
        return $"Route{(named.Count > 1 ? "s" : "")} {Prose.List(named)}";
    }
}
