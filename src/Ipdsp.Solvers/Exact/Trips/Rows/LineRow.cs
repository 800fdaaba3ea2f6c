namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The work that must fall within a stretch of time fits on the lines (energetic reasoning; Baptiste, Le Pape and Nuijten 1999).
/// It assumes nothing of which line makes what, or in which sequence.
/// </summary>
/// <param name="unit">About the work of one trip, in which the row counts.</param>
internal sealed class LineRow(double from, double until, int lines, double unit)
    : GraphRow(double.NegativeInfinity, Room(from, until, lines) / unit, isCut: true)
{
    // More stretches tried, and more rows taken of those that are only just broken, gain little and slow the LP.
    private const double LeastViolation = 0.005;
    private const int MostEdges = 40;
    private const int MostAtOnce = 10;

    /// <summary>The rows that a solution breaks most, for stretches that differ well.</summary>
    public static IEnumerable<Row> Separate(List<(TripColumn Trip, double Value)> trips, int lines)
    {
        var timed = trips.FindAll(used => double.IsFinite(used.Trip.MadeBy) && used.Trip.Jobs.Length > 0);
        var unit = timed.Sum(used => used.Value * used.Trip.Work) / trips.Sum(used => used.Value);
        var ends = Edges(timed.Select(used => used.Trip.MadeBy));
        var broken = Edges(timed.SelectMany(used => used.Trip.Jobs.Select(used.Trip.MadeFrom)).Append(0))
            .SelectMany(start => ends.Where(end => end > start)
                .Select(end => (From: start, Until: end, Excess: Within(timed, start, end, lines) - Room(start, end, lines))))
            .Where(stretch => stretch.Excess > LeastViolation * unit).OrderByDescending(stretch => stretch.Excess);
        List<(double From, double Until)> chosen = [];
        foreach (var (start, end, _) in broken.TakeWhile(_ => chosen.Count < MostAtOnce))
        {
            if (chosen.TrueForAll(other => Math.Abs(other.From - start) + Math.Abs(other.Until - end) > 0.5 * unit / lines))
            {
                chosen.Add((start, end));
            }
        }

        return chosen.Select(stretch => new LineRow(stretch.From, stretch.Until, lines, unit));
    }

    public override double Coefficient(Column column) => column is TripColumn trip ? Within(trip, from, until, lines) / unit : 0;

    public override void Charge(double dual, Graph graph, ReducedCosts reduced)
    {
        if (graph is not Slot slot || double.IsInfinity(slot.LatestStart))
        {
            return;
        }

        if (from == 0 && slot.LatestStart > until)
        {
            reduced.WorkPenalty.Work = slot.Work;
            reduced.WorkPenalty.Add(lines * (slot.LatestStart - until), -dual / unit);
            return;
        }

        foreach (var job in slot.Jobs)
        {
            if (Overlap(job.From, slot.LatestStart, job.Length, from, until) is > 0 and var work)
            {
                reduced.Arcs.AddInto(job.Node, -dual * work / unit);
            }
        }
    }

    private static double Room(double start, double end, int lines) => lines * (end - start + DayOutline.Epsilon(end));

    // The least of a job that lies within a stretch, whether it is made as soon as it can be or as late.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Overlap(double madeFrom, double madeBy, double length, double start, double end) => double.MaxNative(
        0, double.MinNative(double.MinNative(length, end - start), double.MinNative(madeFrom - start, end - madeBy) + length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Within(List<(TripColumn Trip, double Value)> trips, double start, double end, int lines)
    {
        var sum = 0.0;
        foreach (var (trip, value) in trips)
        {
            sum += value * Within(trip, start, end, lines);
        }

        return sum;
    }

    // Job by job, or for the trip as a whole: of its work that cannot come before the stretch, the lines can make only so much
    // after it. Labels know just one of the two, and their columns must say what they have paid for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Within(TripColumn trip, double start, double end, int lines)
    {
        if (trip.IsEnumerated && (trip.MadeBy <= start || trip.MadeBy - trip.Work >= end))
        {
            return 0;
        }

        if (trip.IsEnumerated && trip.FirstMadeFrom >= start && trip.MadeBy <= end)
        {
            return trip.Work;
        }

        var (byJobs, asWhole) = (0.0, -lines * double.MaxNative(0, trip.MadeBy - end));
        foreach (var job in trip.Jobs)
        {
            var madeFrom = trip.MadeFrom(job);
            byJobs += Overlap(madeFrom, trip.MadeBy, job.Length, start, end);
            asWhole += double.MaxNative(0, job.Length + double.MinNative(0, madeFrom - start));
        }

        return trip.IsEnumerated ? Math.Max(byJobs, asWhole) : start == 0 && trip.MadeBy > end ? Math.Max(0, asWhole) : byJobs;
    }

    private static double[] Edges(IEnumerable<double> times)
    {
        double[] all = [.. times.Distinct().Order()];
        return [.. all.Where((_, index) => index % (1 + (all.Length / MostEdges)) == 0 || index == all.Length - 1)];
    }
}
