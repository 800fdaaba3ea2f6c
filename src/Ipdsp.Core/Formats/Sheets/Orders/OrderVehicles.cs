namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Finds the vehicles that a sheet of orders names as usual or as pinned.</summary>
internal static class OrderVehicles
{
    public static List<Order> Resolve(IEnumerable<Order> orders, IReadOnlyList<Fleet> types, Header header)
    {
        var known = new Dictionary<string, VehicleId?>();
        VehicleId? Found(VehicleId? typed, Order order, string role)
        {
            if (typed?.Type is not { } name || known.TryGetValue(name, out typed))
            {
                return typed;
            }

            if ((known[name] = Names.FindVehicle(types, name)) is null)
            {
                header.Table.Report(
                    role, order.Row,
                    $"{Quote.Of(order.Customer.Id)} names the vehicle {Quote.Of(name)}, which is not one of today's. "
                        + Spelling.Suggest(name, Names.OfFleet(types)),
                    header.Ignore("Plan without the column", header.ColumnsOf(heading => heading.Role.Word() == role)));
            }

            return known[name];
        }

        return [.. orders.Select(order => order.Customer is { Usual: null, Pin: null } ? order : order with
        {
            Customer = order.Customer with
            {
                Usual = Found(order.Customer.Usual, order, "usual"),
                Pin = Found(order.Customer.Pin, order, "pin"),
            },
        })];
    }
}
