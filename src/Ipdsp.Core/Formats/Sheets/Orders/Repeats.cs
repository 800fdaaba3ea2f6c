namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Settles the rows that share an id. They become one order if one stop can serve them, and get ids of their own if not.
/// </summary>
internal static class Repeats
{
    // More of an order's joined notes would not be read at the door, and would swell every plan.
    private const int LongestDetail = 2_000;

    /// <param name="orders">One for each row.</param>
    /// <param name="lineDetails">The labels of the details that are listed for each row, be they equal.</param>
    /// <param name="table">Is told what was done.</param>
    public static List<Order> Join(
        IReadOnlyList<Order> orders, IReadOnlyList<Fleet> types, IReadOnlySet<string> lineDetails, Table table)
    {
        var (joined, latest, ids) = (new List<(Order Order, List<Customer> Lines)>(),
            new Dictionary<string, (int Index, int Count)>(), orders.Select(IdOf).ToHashSet());
        var (added, apart) = (new List<string>(), new List<string>());
        foreach (var row in orders)
        {
            var id = IdOf(row);
            if (!latest.TryGetValue(id, out var earlier))
            {
                latest[id] = (joined.Count, 1);
                joined.Add((row, [row.Customer]));
                continue;
            }

            var (first, lines) = joined[earlier.Index];
            var (order, before) = (Continuing(first, row), Continuing(row, first));
            if (Sum(before.Customer, order.Customer) is { } sum && types.Any(type => Fits(sum, type)))
            {
                joined[earlier.Index] = (before with { Customer = sum }, lines);
                lines.Add(row.Customer);
                added.AddRange(IsFurtherItem(row.Customer, before.Customer) ? [] : [id]);
            }
            else
            {
                var number = Enumerable.Range(earlier.Count + 1, 2 * orders.Count).First(count => ids.Add($"{id} ({count})"));
                latest[id] = (joined.Count, number);
                joined.Add((order with { Customer = order.Customer with { Id = $"{id} ({number})" } }, [row.Customer]));
                apart.Add(id);
            }
        }

        Warn(table, added, "Their rows are added up to one order each.");
        Warn(table, apart,
            "Their rows differ in place or rules, or are too much for one vehicle, so they stay apart, as \"id (2)\".");
        return joined.ConvertAll(each => each.Lines.Count == 1 ? each.Order
            : each.Order with { Customer = each.Order.Customer with { Details = Details(each.Lines, lineDetails) } });
    }

    private static bool IsFurtherItem(Customer row, Customer order) =>
        row.Items.Count > 0 && !row.Items.Any(item => order.Items.Any(other => other.Product == item.Product));

    // People type a customer's place and hours on one of its rows only.
    private static Order Continuing(Order other, Order order)
    {
        var (own, others) = (order.Customer, other.Customer);
        return (own.Position ?? others.Position) != (others.Position ?? own.Position) ? order : order with
        {
            HasOpening = own.Window is null ? other.HasOpening : order.HasOpening,
            Customer = own with
            {
                Position = own.Position ?? others.Position,
                Windows = (own.Window is null ? others : own).Windows,
                LateCost = own.LateCost ?? (own.Window is null ? others.LateCost : null),
                MostLate = own.MostLate ?? (own.Window is null ? others.MostLate : null),
                Usual = own.Usual ?? others.Usual,
                Pin = own.Pin ?? others.Pin,
                Pickup = own.Pickup ?? (others.Pickup is null ? null : Load.Of(new double[own.Demand.Count])),
                ServiceTime = own is { Position: null, ServiceTime: 0 } ? others.ServiceTime : own.ServiceTime,
            },
        };
    }

    private static string IdOf(Order order) => order.Customer.Id;

    // Two branches of a chain have one name, and one position too if only their town was looked up.
    private static bool DifferInAddress(Customer one, Customer other) =>
        one.Details.Except(other.Details).Any(own => Topics.Address.Match(own.Key)
            && other.Details.Any(others => others.Key == own.Key && !HeaderWords.AreAlike(own.Value, others.Value)));

    private static bool Fits(Customer order, Fleet type) =>
        order.Demand.Zip(order.Pickup ?? order.Demand, Math.Max).Zip(type.Capacity)
            .All(pair => Tolerance.Fits(pair.First, pair.Second));

    // Null if they disagree. A value that is added up must be stated by both or by neither.
    private static Customer? Sum(Customer first, Customer next)
    {
        bool IsMerged(Key<Customer> key) => key.Merge is not null && key.Get(first) is not null && key.Get(next) is not null;
        return DifferInAddress(first, next) || KeyTable.Order.Any(key => !IsMerged(key) && !Equals(key.Get(first), key.Get(next)))
            ? null
            : KeyTable.Order.Where(IsMerged).Fill(first, key => key.Merge!(key.Get(first)!, key.Get(next)!));
    }

    // The nth product belongs with the nth count, so such lists keep their repeats and their gaps.
    private static List<KeyValuePair<string, string>> Details(List<Customer> lines, IReadOnlySet<string> lineDetails) =>
    [
        .. lines.SelectMany(line => line.Details).GroupBy(detail => detail.Key, detail => detail.Value, (label, texts) =>
        {
            var listed = string.Join("; ", !lineDetails.Contains(label) ? texts.Distinct()
                : lines.Select(line => line.Details.FirstOrDefault(detail => detail.Key == label).Value ?? "-"));
            return KeyValuePair.Create(label, listed.Length > LongestDetail ? $"{listed[..LongestDetail]}..." : listed);
        }),
    ];

    private static void Warn(Table table, List<string> ids, string outcome)
    {
        if (ids.Count > 0)
        {
            table.File.Warn($"These ids are repeated: {Quote.List(ids.Distinct(), most: 10)}. {outcome}");
        }
    }
}
