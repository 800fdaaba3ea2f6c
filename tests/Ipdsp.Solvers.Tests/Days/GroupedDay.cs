namespace Ipdsp.Solvers.Tests.Days;

/// <summary>
/// A seeded day of optional orders at a few sites, none of which pays for its own journey. The orders of a site are alike, so
/// brute force need only count them, and reaches days of thirty.
/// </summary>
internal sealed class GroupedDay
{
    private readonly List<(Customer Order, int Count)> sites;

    // A choice of orders is a number with a digit for each site.
    private readonly int[][] choices;

    public GroupedDay(int seed)
    {
        var random = new Random(seed);
        var (fewest, most, count) = (seed % 3) switch { 0 => (1, 1, 10), 1 => (2, 3, 5), _ => (4, 10, 3) };
        var (makes, fixedCost) = (random.Next(2), random.Next(3) == 0 ? 0 : random.Next(60, 200));
        Point Near(Point centre, int reach) =>
            new(centre.X + random.Next(-reach, reach + 1), centre.Y + random.Next(-reach, reach + 1));
        Point[] villages = [Near(default, 60), Near(default, 60), Near(default, 60)];
        sites = [.. Enumerable.Range(0, count).Select(site => (
            new Customer($"{site}", random.Next(3, 7), makes, 0, Near(villages[site % (2 + (seed % 2))], 10)),
            random.Next(fewest, most + 1)))];
        var capacity = random.Next(4, 4 + (2 * most) + 3) * 5;
        var worth = (fixedCost + 110.0) * 4.5 / capacity;
        sites = sites.ConvertAll(site => (
            site.Order with { SkipCost = Math.Min(Math.Round(worth * (0.8 + random.NextDouble())), Alone(site.Order) - 1) },
            site.Count));
        Fleet[] types =
        [
            new(capacity, fixedCost, random.Next(3) == 0 ? 2 : null) { Name = "van", Trips = random.Next(3) == 0 ? 2 : 1 },
            new(2 * capacity, 30 + (1.7 * fixedCost), 1) { Name = "lorry" },
        ];
        var orders = sites.SelectMany(site =>
            Enumerable.Range(0, site.Count).Select(each => site.Order with { Id = $"{site.Order.Id}-{each}" }));
        Day = new($"groups-{seed}", orders, types[0], plant: new(0, 0)) { VehicleTypes = types[..(random.Next(4) == 0 ? 2 : 1)] };
        choices = [.. Choices([.. sites.Select(site => site.Count)])];

        double Alone(Customer order) => Math.Max(1, fixedCost + (2 * Between(default, order.Position!.Value)));
    }

    public Instance Day { get; }

    /// <summary>The least cost: of each choice of orders as one trip, as one vehicle's trips, and as the fleet's.</summary>
    public double Optimum()
    {
        var tours = new Dictionary<int, double>();
        var fleet = Array.ConvertAll(choices, choice => choice.Sum() == 0 ? 0 : double.PositiveInfinity);
        foreach (var type in Day.VehicleTypes)
        {
            var trip = Array.ConvertAll(choices, choice => Total(choice, order => order.Demand[0]) > type.Capacity[0]
                ? double.PositiveInfinity
                : Tour(default, choice.Select((count, site) => count > 0 ? 1 << site : 0).Sum()));
            var vehicle = (type.Trips == 2 ? Join(trip, trip) : trip)
                .Select((cost, index) => index == 0 ? 0 : cost + type.FixedCost);
            for (var (used, before) = (0, default(double[])); used != type.Count && before?.SequenceEqual(fleet) != true; used++)
            {
                (before, fleet) = (fleet, Join(fleet, [.. vehicle]));
            }
        }

        double Worth(int[] choice) => Total(choice, order => order.SkipCost!.Value);
        return choices.Zip(fleet, (choice, cost) => cost + Worth(choices[^1]) - Worth(choice)).Min();

        double Tour(int at, int open) => tours.TryGetValue((open * 16) + at, out var known) ? known
            : tours[(open * 16) + at] = open == 0 ? Between(Place(at), default) : Enumerable.Range(0, sites.Count)
                .Where(site => (open & (1 << site)) != 0)
                .Min(site => Between(Place(at), Place(site + 1)) + Tour(site + 1, open & ~(1 << site)));
    }

    private static double Between(Point from, Point to) => double.Hypot(from.X - to.X, from.Y - to.Y);

    private static IEnumerable<int[]> Choices(int[] most) => most.Length == 0 ? [[]]
        : Choices(most[1..]).SelectMany(rest => Enumerable.Range(0, most[0] + 1).Select(int[] (count) => [count, .. rest]));

    private Point Place(int node) => node == 0 ? default : sites[node - 1].Order.Position!.Value;

    private double Total(int[] choice, Func<Customer, double> measure) =>
        choice.Select((count, site) => count * measure(sites[site].Order)).Sum();

    // For each choice, its cheapest split in two. A part is a choice with no larger digit, so the rest is their difference.
    private double[] Join(double[] first, double[] second)
    {
        var best = (double[])first.Clone();
        foreach (var part in Enumerable.Range(0, choices.Length).Where(part => double.IsFinite(second[part])))
        {
            for (var whole = part; whole < choices.Length; whole++)
            {
                var cost = first[whole - part] + second[part];
                if (cost < best[whole] && choices[part].Zip(choices[whole]).All(digits => digits.First <= digits.Second))
                {
                    best[whole] = cost;
                }
            }
        }

        return best;
    }
}
