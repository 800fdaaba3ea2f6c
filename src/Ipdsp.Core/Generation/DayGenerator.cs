using Ipdsp.Core.Generation;

namespace Ipdsp.Core;

/// <summary>Draws made-up working days, in minutes, whose lines are busy for most of the day.</summary>
public static class DayGenerator
{
    private const int MostLines = 8;
    private const double BusyShare = 0.9;

    // On a day of few orders the lines stand idle sooner than an order takes more than this share of the shelf life to make.
    private const double LongestMaking = 0.25;

    /// <summary>Draws a day.</summary>
    /// <param name="trade">What kind of day.</param>
    /// <param name="customers">From 1 to 10,000.</param>
    /// <param name="seed">The same seed gives the same day.</param>
    /// <exception cref="InputException">The number of customers is out of range.</exception>
    public static Instance Generate(Trade trade, int customers, int seed)
    {
        Limits.RequireCustomers(customers, withMatrix: false);
        if (customers < 1)
        {
            throw new InputException($"The number of customers must be at least 1, but is {customers}.");
        }

        var (recipe, random) = (TradeRecipe.Of(trade), new PythonRandom(seed));
        var (types, lines) = (recipe.Vehicles(customers), Math.Min(MostLines, 1 + ((customers - 1) / recipe.OrdersPerLine)));

        // Windows open at even steps through the day, in a random order, so that no hour asks more than the lines can make.
        int[] turns = [.. Enumerable.Range(0, customers)];
        random.Shuffle<int>(turns);
        var orders = turns.Select((turn, index) => Draw(recipe, types[0], random, index + 1, (turn + 0.5) / customers)).ToList();
        var name = string.Create(CultureInfo.InvariantCulture, $"{Prose.Hyphenated($"{trade}")}-n{customers}-seed{seed}");
        if (recipe.Batches is { } batches)
        {
            var itemised = orders.ConvertAll(order => batches.WithItems(order, random));
            return new Instance(name, itemised, types[0], plant: new(0, 0), production: batches.For(customers))
            {
                TimeUnit = "min",
                AgeFrom = AgeFrom.ProductionEnd,
            };
        }

        var perUnit = Math.Min(
            BusyShare * lines * (recipe.Opens.Last + (recipe.Widths.Average() / 2)) / orders.Sum(order => order.Demand[0]),
            LongestMaking * recipe.ShelfLife / recipe.Demand.Most);
        var made = orders.Select(order => order with { ProcessingTime = Math.Round(perUnit * order.Demand[0], 3) });
        return new Instance(name, made, types[0], recipe.ShelfLife, new Point(0, 0))
        {
            TimeUnit = "min",
            VehicleTypes = types,
            Lines = lines,
        };
    }

    private static Customer Draw(TradeRecipe recipe, Fleet vehicle, PythonRandom random, int number, double partOfDay)
    {
        int Between(int least, int most) => least + (int)((most - least + 1) * random.NextDouble());
        double Coordinate() => Math.Round(recipe.Radius * (random.NextDouble() - random.NextDouble()), 1) + 0.0;

        var (position, demand) = (new Point(Coordinate(), Coordinate()), Between(recipe.Demand.Least, recipe.Demand.Most));
        var opens = 5 * Math.Round((recipe.Opens.First + (partOfDay * (recipe.Opens.Last - recipe.Opens.First))) / 5);
        return new Customer(string.Create(CultureInfo.InvariantCulture, $"c{number}"), demand, 0, 3 + (demand / 6), position)
        {
            Window = new TimeWindow(opens, opens + recipe.Widths[Between(0, recipe.Widths.Length - 1)]),
            ShelfLife = Between(1, 3) == 1 ? recipe.LongLife : null,
            SkipCost = random.NextDouble() < recipe.Optional ? 20 + (3 * demand) : null,
            Demand = vehicle.Capacity.Count > 1 ? [demand, demand * Between(8, 20)] : [demand],
        };
    }
}
