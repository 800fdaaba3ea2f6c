using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// No more trips of a type are under way at a moment than it has vehicles (Hernandez et al. 2014; Paradiso et al. 2020). Moments
/// that lie further apart than the longest duty count as one, since no vehicle is at work at two of them.
/// </summary>
internal sealed class UnderWayRow(int type, double[] moments) : GraphRow(double.NegativeInfinity, 0, isCut: true)
{
    // More rows, and those that are only just broken, gain little and give each slot more labels to start with.
    private const double LeastViolation = 0.01;
    private const int MostPerType = 12;

    private readonly Moment[] margins = Array.ConvertAll(moments, moment => new Moment(moment));

    /// <summary>The rows that a solution breaks most, at moments that lie well apart.</summary>
    public static IEnumerable<Row> Separate(VehicleType type, List<(TripColumn Trip, double Value)> trips, double vehicles)
    {
        double[] moments = [.. trips.Select(used => used.Trip.StartBy).Where(double.IsFinite).Distinct().Order()];
        double[] counts = Array.ConvertAll(moments, at => trips.Sum(used => new Moment(at).LiesOn(used.Trip) ? used.Value : 0));
        var apart = 0.25 * trips.Select(used => used.Trip.Back - used.Trip.StartBy).Where(span => span > 0).DefaultIfEmpty()
            .Average();
        List<double> chosen = [];
        foreach (var (moment, _) in moments.Zip(counts).Where(at => at.Second > vehicles + LeastViolation)
            .OrderByDescending(at => at.Second))
        {
            if (chosen.Count < MostPerType && chosen.TrueForAll(other => Math.Abs(other - moment) > apart))
            {
                chosen.Add(moment);
            }
        }

        return chosen.Count > 0 ? chosen.Select(moment => new UnderWayRow(type.Index, [moment]))
            : BusiestChain(moments, counts, type.LongestDuty) is var (chain, count) && count > vehicles + LeastViolation
                ? [new UnderWayRow(type.Index, chain)]
                : [];
    }

    public override double Coefficient(Column column)
    {
        if (column is not TripColumn trip || trip.Slot.Type.Index != type)
        {
            return column is VehiclesColumn vehicles && vehicles.Type == type ? -1 : 0;
        }

        var count = 0;
        foreach (var moment in margins)
        {
            count += moment.LiesOn(trip) ? 1 : 0;
        }

        return count;
    }

    public override void Charge(double dual, Graph graph, ReducedCosts reduced)
    {
        if (graph is Slot slot && slot.Type.Index == type)
        {
            reduced.UnderWay.AddRange(moments.Select(moment => (moment, -dual)));
        }
    }

    private static (double[] Moments, double Count) BusiestChain(double[] moments, double[] counts, double duty)
    {
        List<(double[] Moments, double Count)> endingAt = [];
        foreach (var (moment, count) in moments.Zip(counts))
        {
            var before = endingAt.Where(chain => chain.Moments[^1] + duty + DayOutline.Epsilon(moment) < moment)
                .Append((Moments: [], Count: 0)).MaxBy(chain => chain.Count);
            endingAt.Add(([.. before.Moments, moment], before.Count + count));
        }

        return endingAt.Append((Moments: [], Count: 0)).MaxBy(chain => chain.Count);
    }
}
