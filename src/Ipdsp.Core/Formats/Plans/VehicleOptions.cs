namespace Ipdsp.Core.Formats;

/// <summary>Lays over an instance the options that tie orders to vehicles: the usual ones of an earlier plan, and pins.</summary>
internal static class VehicleOptions
{
    private const double StandardLoyalty = 0.9;

    /// <param name="day">As it was read.</param>
    /// <param name="options">The user's.</param>
    /// <param name="earlier">The plan that they name as usual.</param>
    /// <param name="isSheet">A column of usual vehicles says nothing of how much they matter.</param>
    public static Instance Apply(Instance day, InstanceOptions options, InputFile? earlier, bool isSheet)
    {
        day = earlier is null ? day : WithUsual(day, earlier);
        if (options.Loyalty > 0 && day.Customers.All(order => order.Usual is null))
        {
            throw new InputException("--loyalty needs the usual vehicles. Give an earlier plan with --usual, or a column.");
        }

        day = options.Pins.Count == 0 ? day : WithPins(day, options.Pins);
        return (isSheet || earlier is not null) && (options.ChangeCost ?? options.Loyalty) is null
            && day.ChangeCost + day.Loyalty == 0 && day.Customers.Any(order => order.Usual is not null)
            ? day.WithChangeCost(0, StandardLoyalty) : day;
    }

    private static Instance WithUsual(Instance day, InputFile file)
    {
        var plan = PlanInput.RoutesIn(file, day);
        var served = OpenVehicles.Numbered(plan).SelectMany(route => route.Ids, (route, id) => (Id: id, Route: route))
            .DistinctBy(stop => stop.Id)
            .ToDictionary(stop => stop.Id, stop => new VehicleId(stop.Route.VehicleType, stop.Route.Vehicle!.Value));
        var found = day.Customers.Select(order => served.GetValueOrDefault(order.Id)).OfType<VehicleId>().ToList();
        if (!found.Exists(vehicle => day.InFleet(vehicle) is not null))
        {
            throw file.Fault(
                $"This plan has none of today's {(found.Count == 0 ? "orders" : "vehicles")}, so it tells no usual rounds.");
        }

        if (found.Distinct().Where(vehicle => day.InFleet(vehicle) is null).ToList() is [_, ..] absent)
        {
            file.Warn($"Today's fleet lacks {Quote.List(absent.Select(vehicle => Names.Of(day, vehicle)))}, "
                + "whose orders have no usual vehicle.");
        }

        return day.WithOrders(order => order with { Usual = order.Usual ?? day.InFleet(served.GetValueOrDefault(order.Id)) });
    }

    private static Instance WithPins(Instance day, IEnumerable<string> given)
    {
        var (ids, pins) = (day.Customers.Select(order => order.Id).ToHashSet(), new Dictionary<string, VehicleId>());
        var find = Names.OrderFinder(day);
        foreach (var pin in given)
        {
            var at = pin.LastIndexOf('=');
            var (id, name) = at > 0 ? (find(pin[..at].Trim()), pin[(at + 1)..].Trim())
                : throw new InputException($"--pin must be ORDER=VEHICLE, but is {Quote.Of(pin)}.");
            var vehicle = !ids.Contains(id)
                ? throw new InputException($"--pin: There is no order {Quote.Of(id)}. {Spelling.Suggest(id, ids.Take(1_000))}")
                : Names.FindVehicle(day.VehicleTypes, name) ?? throw new InputException(
                    $"--pin: There is no vehicle {Quote.Of(name)}. {Spelling.Suggest(name, Names.OfFleet(day.VehicleTypes))}");
            pins[id] = pins.GetValueOrDefault(id, vehicle) == vehicle ? vehicle
                : throw new InputException($"--pin binds {Quote.Of(id)} to two vehicles. Keep one.");
        }

        return day.WithOrders(order => order with { Pin = pins.GetValueOrDefault(order.Id) ?? order.Pin });
    }
}
