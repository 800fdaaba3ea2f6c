namespace Ipdsp.Core.Formats;

/// <summary>What a VRPLIB file says of each node, depots included, as an order whose id is its node number.</summary>
internal static class VrplibNodes
{
    /// <summary>LKH-3's section. It has a demand that is not used, a window, a service time, a pickup and a delivery.</summary>
    public const string Combined = "PICKUP_AND_DELIVERY_SECTION";

    private static readonly string[] Deliveries = ["DEMAND_SECTION", "LINEHAUL_SECTION"];

    public static Customer[] Read(VrplibDocument document, int size, InputFile file)
    {
        var places = document.Rows("NODE_COORD_SECTION", size) ?? document.Rows("DISPLAY_DATA_SECTION", size);
        var values = KeyTable.Order.SelectMany(key => key.Vrplib ?? [])
            .ToDictionary(name => name, name => document.Values(name, size));
        var orders = document.Rows(Combined, size) is { } rows ? Together(document, rows, file) : Apart(document, size, file);

        // A section has a value for every node, so 0 stands for none. As in PyVRP, a customer without a prize must be served.
        return [.. orders.Select((order, node) => KeyTable.Order.Fill(
            order with
            {
                Id = $"{node + 1}",
                Position = places?[node].Values is [var x, var y] ? new(x, y) : null,
                Pickup = order.Pickup is [> 0] ? order.Pickup : null,
            },
            key => key.Vrplib?.Min(name => values[name][node]) is > 0 and var value ? value : null))];
    }

    private static IEnumerable<Customer> Apart(VrplibDocument document, int size, InputFile file)
    {
        var demands = Array.FindAll(Deliveries, document.Has) switch
        {
            [var only] => document.Rows(only, size)!,
            [var one, var other] => throw document.Fault(other, $"{one} and {other} say the same. Keep one."),
            _ => throw document.Missing(Deliveries[0]),
        };
        var (services, pickups) = (document.Values("SERVICE_TIME", size), document.Rows("BACKHAUL_SECTION", size));
        RequireNoneAtDepots(document, file, [demands, pickups, document.Rows("SERVICE_TIME_SECTION", size)], ..);
        var windows = document.Rows("TIME_WINDOW_SECTION", size);
        return demands.Select((demand, node) => new Customer("", demand.Values[0], 0, services[node] ?? 0)
        {
            Window = windows is null ? null : Window(windows[node], 0, file),
            Pickup = pickups?[node].Values[0] ?? 0,
        });
    }

    private static IEnumerable<Customer> Together(VrplibDocument document, VrplibDocument.Row[] rows, InputFile file)
    {
        // In a PDPTW the last two numbers are nodes.
        if (document.Word("TYPE") is not ("VRPSPD" or "VRPSPDTW" or "VRPMPD" or "VRPMPDTW" or "MVRPB"))
        {
            throw document.Fault(Combined, $"{Combined} is read only under a TYPE such as VRPSPD, where it holds amounts. "
                + "Shipments between two customers are not modelled.");
        }

        string[] rivals = [.. Deliveries, "BACKHAUL_SECTION", "TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION"];
        if (Array.Find(rivals, document.Has) is { } rival)
        {
            throw document.Fault(rival, $"{Combined} says what {rival} does. Keep one.");
        }

        RequireNoneAtDepots(document, file, [rows], 3..);
        var common = document.Amount("SERVICE_TIME") ?? 0;
        return rows.Select(row => row.Values is [.., var service, var pickup, var delivery] && row.Values.All(Limits.IsAmount)
            ? new Customer("", delivery, 0, service > 0 ? service : common) { Window = Window(row, 1, file), Pickup = pickup }
            : throw file.Fault(row.Line, $"A value of {Combined} {Limits.AmountRule}."));
    }

    private static void RequireNoneAtDepots(
        VrplibDocument document, InputFile file, VrplibDocument.Row[]?[] sections, Range columns)
    {
        foreach (var depot in document.Depots)
        {
            if (sections.Select(rows => rows?[depot - 1]).FirstOrDefault(row => row?.Values.Take(columns).Max() > 0) is { } row)
            {
                throw file.Fault(row.Line, $"Node {depot} is the depot, so its demand and its service time must be 0.");
            }
        }
    }

    private static TimeWindow Window(VrplibDocument.Row row, int first, InputFile file)
    {
        var (opens, closes) = (row.Values[first], row.Values[first + 1]);
        return !Limits.IsAmount(opens) || !Limits.IsAmount(closes) ? throw file.Fault(row.Line, $"A time {Limits.AmountRule}.")
            : closes < opens ? throw file.Fault(row.Line, Refusals.Backwards("window", opens, closes))
            : new TimeWindow(opens, closes);
    }
}
