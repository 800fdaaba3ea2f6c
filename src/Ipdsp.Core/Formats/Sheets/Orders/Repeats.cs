namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Settles the rows that share an id. They become one order if one stop can serve them, and get ids of their own if not.
/// </summary>
internal static class Repeats
{
    public static List<Order> Join(IReadOnlyList<Order> orders, IReadOnlyList<Fleet> types, Table table)
    {
        var (joined, latest, ids) =
            (new List<Order>(), new Dictionary<string, (int Index, int Count)>(), orders.Select(IdOf).ToHashSet());
        var (added, apart) = (new List<string>(), new List<string>());
        foreach (var order in orders)
        {
            var id = IdOf(order);
            if (!latest.TryGetValue(id, out var earlier))
            {
                latest[id] = (joined.Count, 1);
                joined.Add(order);
            }
            else if (Sum(joined[earlier.Index].Customer, order.Customer) is { } sum && types.Any(type => Fits(sum, type)))
            {
                joined[earlier.Index] = joined[earlier.Index] with { Customer = sum };
                added.Add(id);
            }
            else
            {
                var number = Enumerable.Range(earlier.Count + 1, 2 * orders.Count).First(count => ids.Add($"{id} ({count})"));
                var position = order.Customer.Position ?? joined[earlier.Index].Customer.Position;
                latest[id] = (joined.Count, number);
                joined.Add(order with { Customer = order.Customer with { Id = $"{id} ({number})", Position = position } });
                apart.Add(id);
            }
        }

        Warn(table, added, "Their rows are added up to one order each.");
        Warn(table, apart,
            "Their rows differ in place or rules, or are too much for one vehicle, so they stay apart, as \"id (2)\".");
        return joined;
    }

    private static string IdOf(Order order) => order.Customer.Id;

    private static bool Fits(Customer order, Fleet type) =>
        order.Demands().Zip(type.Capacities()).All(pair => Tolerance.Fits(pair.First, pair.Second));

    private static Customer? Sum(Customer first, Customer next) =>
        (first.Position, first.Window, first.ShelfLife, first.Release, first.SkipCost is null)
        != (next.Position ?? first.Position, next.Window, next.ShelfLife, next.Release, next.SkipCost is null) ? null : first with
        {
            Demand = first.Demand + next.Demand,
            OtherDemands = [.. first.OtherDemands.Zip(next.OtherDemands, (one, other) => one + other)],
            ProcessingTime = first.ProcessingTime + next.ProcessingTime,
            ServiceTime = Math.Max(first.ServiceTime, next.ServiceTime),
            LoadingTime = first.LoadingTime + next.LoadingTime,
            SkipCost = first.SkipCost + next.SkipCost,
            Details = [.. first.Details.Concat(next.Details).GroupBy(detail => detail.Key, detail => detail.Value, Joined)],
        };

    private static KeyValuePair<string, string> Joined(string label, IEnumerable<string> texts) => new(label, texts.Aggregate(
        (all, text) =>
            all.Length > 2_000 || $"; {all}; ".Contains($"; {text}; ", StringComparison.Ordinal) ? all : $"{all}; {text}"));

    private static void Warn(Table table, List<string> ids, string outcome)
    {
        if (ids.Count > 0)
        {
            table.File.Warn(
                $"These ids are repeated: {Prose.List([.. ids.Distinct().Select(id => Quote.Of(id))], most: 10)}. {outcome}");
        }
    }
}
