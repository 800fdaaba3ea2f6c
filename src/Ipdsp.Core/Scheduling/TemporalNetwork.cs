namespace Ipdsp.Core.Scheduling;

/// <summary>
/// Events with bounds on the differences of their times, and the earliest times that keep them all (a simple temporal
/// network; Dechter, Meiri and Pearl 1991). After a bound is refused, the times mean nothing until <see cref="Restore"/>.
/// </summary>
internal sealed class TemporalNetwork
{
    private const int None = -1;
    private const double Rounding = 1e-13;

    private readonly double[] earliest;
    private readonly double[] deadline;
    private readonly int[] lastOut;
    private readonly int[] lastIn;
    private readonly List<Arc> arcs = [];
    private readonly List<(int Event, double Time)> trail = [];
    private readonly Queue<(int Event, int Steps)> raised = new();
    private bool keepsTrail;

    public TemporalNetwork(int events)
    {
        (earliest, deadline, lastOut, lastIn) = (new double[events], new double[events], new int[events], new int[events]);
        Array.Fill(deadline, double.PositiveInfinity);
        Array.Fill(lastOut, None);
        Array.Fill(lastIn, None);
    }

    public ReadOnlySpan<double> Earliest => earliest;

    public IReadOnlyList<Arc> Arcs => arcs;

    // Limits that each hold only by their allowance can form a cycle, which a delay would go round for ever.
    private int MostSteps => 4 * earliest.Length;

    public double Deadline(int at) => deadline[at];

    /// <summary>The indices of the arcs that leave an event, or of those that lead to it.</summary>
    public IEnumerable<int> ArcsAt(int at, bool leaving)
    {
        var index = leaving ? lastOut[at] : lastIn[at];
        for (; index != None; index = leaving ? arcs[index].EarlierOut : arcs[index].EarlierIn)
        {
            yield return index;
        }
    }

    public bool NotBefore(int later, double time) => time <= earliest[later] || Raise(later, time, origin: None);

    /// <summary>A deadline that is refused is not kept. One that is kept outlasts <see cref="Restore"/>.</summary>
    public bool NotAfter(int earlier, double time)
    {
        var fits = Meets(earliest[earlier], time);
        deadline[earlier] = fits ? Math.Min(deadline[earlier], time) : deadline[earlier];
        return fits;
    }

    /// <summary>Requires at least <paramref name="gap"/> between two events.</summary>
    public bool Separate(int earlier, int later, double gap) => Add(earlier, later, gap, gap < 0 ? Allowance(gap) : 0);

    /// <summary>Requires at most <paramref name="limit"/>, and <paramref name="beyond"/> on top, between two events.</summary>
    public bool Confine(int earlier, int later, double limit, double beyond) =>
        Add(later, earlier, -(limit + beyond), Allowance(limit));

    public Mark Save()
    {
        keepsTrail = true;
        return new(arcs.Count, trail.Count);
    }

    public void Restore(Mark mark)
    {
        for (var last = arcs.Count - 1; last >= mark.Arcs; last--)
        {
            (lastOut[arcs[last].From], lastIn[arcs[last].To]) = (arcs[last].EarlierOut, arcs[last].EarlierIn);
            arcs.RemoveAt(last);
        }

        for (var last = trail.Count - 1; last >= mark.Trail; last--)
        {
            earliest[trail[last].Event] = trail[last].Time;
            trail.RemoveAt(last);
        }
    }

    /// <summary>The latest times that keep every bound and these further deadlines, which must leave a schedule.</summary>
    public double[] Latest(Func<int, double> cap)
    {
        var times = new double[earliest.Length];
        for (var each = 0; each < times.Length; each++)
        {
            times[each] = Math.Max(earliest[each], Math.Min(deadline[each], cap(each)));
        }

        return Spread(times, forward: false);
    }

    /// <summary>The earliest times that are nowhere below <paramref name="floors"/>, which must leave a schedule.</summary>
    public double[] EarliestFrom(double[] floors) => Spread([.. floors.Zip(earliest, Math.Max)], forward: true);

    /// <summary>The least time from one event to a later one that the bounds allow.</summary>
    public double LeastGap(int earlier, int later)
    {
        // To put the earlier one off shortens the gap, until that puts off the later one as much.
        var floors = new double[earliest.Length];
        floors[earlier] = Math.Min(earliest[later], Latest(_ => double.PositiveInfinity)[earlier]);
        return EarliestFrom(floors)[later] - floors[earlier];
    }

    // Half of the checker's tolerance, so that summing in another order never turns our yes into its no.
    private static double Allowance(double limit) => Tolerance.Of(limit) / 2;

    private static bool Meets(double time, double limit) => time <= limit || time <= limit + Allowance(limit);

    private static bool Breaks(in Arc arc, double from, double to) =>
        from + arc.Gap > to + (arc.Allowance > 0 ? arc.Allowance + (2e-15 * to) : 0);

    private bool Add(int from, int to, double gap, double allowance)
    {
        var arc = new Arc(from, to, gap, allowance, lastOut[from], lastIn[to]);
        lastOut[from] = lastIn[to] = arcs.Count;
        arcs.Add(arc);
        return !Breaks(arc, earliest[from], earliest[to]) || Raise(to, earliest[from] + gap, origin: from, allowance);
    }

    // The times kept every bound before, so a delay that comes round to where it began would go round for ever. Only
    // what rounding adds on the way, or what the new bound's own allowance takes up, may come round.
    private bool Raise(int first, double time, int origin, double allowance = 0)
    {
        raised.Clear();
        var (began, largest) = (origin == None ? 0 : earliest[origin] + allowance, 0.0);
        var holds = Delay(first, time, steps: 0);
        while (holds && raised.TryDequeue(out var next))
        {
            var (from, steps) = next;
            largest = Math.Max(largest, earliest[from]);
            for (var index = lastOut[from]; index != None && holds; index = arcs[index].EarlierOut)
            {
                var arc = arcs[index];
                var later = earliest[from] + arc.Gap;
                holds = !Breaks(arc, earliest[from], earliest[arc.To])
                    || ((arc.To != origin || later <= began + (Rounding * largest)) && Delay(arc.To, later, steps + 1));
            }
        }

        return holds;
    }

    private bool Delay(int delayed, double time, int steps)
    {
        if (keepsTrail)
        {
            trail.Add((delayed, earliest[delayed]));
        }

        earliest[delayed] = time;
        raised.Enqueue((delayed, steps));
        return steps <= MostSteps && Meets(time, deadline[delayed]);
    }

    // Taken in the order of their earliest times, most events are settled at the first visit. Should the times never
    // settle, the earliest ones stand in: they keep every bound.
    private double[] Spread(double[] times, bool forward)
    {
        var (open, isOpen) = (new PriorityQueue<int, (double, int)>(times.Length), new bool[times.Length]);
        var steps = new int[times.Length];
        void Open(int each)
        {
            if (!isOpen[each] && double.IsFinite(times[each]))
            {
                isOpen[each] = true;
                open.Enqueue(each, forward ? (earliest[each], each) : (-earliest[each], -each));
            }
        }

        for (var each = 0; each < times.Length; each++)
        {
            Open(each);
        }

        while (open.TryDequeue(out var at, out _))
        {
            if (steps[at] > MostSteps)
            {
                return [.. earliest];
            }

            isOpen[at] = false;
            for (var index = forward ? lastOut[at] : lastIn[at]; index != None;)
            {
                var arc = arcs[index];
                var (other, time) =
                    forward ? (arc.To, times[at] + arc.Gap) : (arc.From, Math.Max(earliest[arc.From], times[at] - arc.Gap));
                if (Breaks(arc, times[arc.From], times[arc.To]) && (forward ? time > times[other] : time < times[other]))
                {
                    (times[other], steps[other]) = (time, steps[at] + 1);
                    Open(other);
                }

                index = forward ? arc.EarlierOut : arc.EarlierIn;
            }
        }

        return times;
    }

    internal readonly record struct Mark(int Arcs, int Trail);

    internal readonly record struct Arc(int From, int To, double Gap, double Allowance, int EarlierOut, int EarlierIn);
}
