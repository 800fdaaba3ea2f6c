namespace Ipdsp.Core;

/// <summary>What every instance satisfies, however it was made. Readers check first, so as to name the line.</summary>
internal static class InstanceValidation
{
    public const string SkippingUnderMakespan =
        "The makespan cannot go together with a skip cost, since leaving every order out would end soonest.";

    public const string ProcessingBesideProducts = "On a day with products, the items of an order say how long it takes to make.";

    public const string LatenessWithoutCost = "A mostLate needs a lateCost, which may be 0. Without one, it may not be late.";

    public static void Enforce(Instance instance)
    {
        if (instance.Customers.Count == 0)
        {
            throw new InputException("There are no customers. Add at least one order.");
        }

        Limits.RequireCustomers(instance.Customers.Count, withMatrix: false);
        Require.Amount(instance.ShelfLife, "The shelf life");
        Require.Amount(instance.ChangeCost, "The cost of a change of vehicle");
        if (instance.Loyalty is not (>= 0 and <= 1))
        {
            throw new InputException(
                $"The loyalty must be a share from 0 to 1, such as 0.9, but is {Figure.Of(instance.Loyalty)}.");
        }

        RequireSettings(instance);
        RequireVehicles(instance.VehicleTypes, instance.SinglesOutVehicles);
        RequirePlants(instance);
        if (instance.Travels.FirstOrDefault(travel => travel.IsMatrix && travel.Size != instance.Places) is { } misfit)
        {
            throw new InputException(
                $"A matrix has {misfit.Size} rows, "
                    + $"but {ThePlants(instance.Plants.Count)} and the customers need {instance.Places}.");
        }

        var needsPositions = !instance.Travels.All(travel => travel.IsMatrix);
        foreach (var plant in instance.Plants)
        {
            Require.Position(plant.Position, needsPositions, plant.Id is null ? "The plant" : $"Plant \"{plant.Id}\"");
        }

        RequireOrders(instance, needsPositions);
        RequireItems(instance);
    }

    public static string ThePlants(int count) => count == 1 ? "the plant" : $"the {count} plants";

    private static void RequirePlants(Instance instance)
    {
        if (instance.Plants.Count is < 1 or > Limits.Plants)
        {
            throw new InputException($"There must be 1 to {Limits.Plants} plants, but there are {instance.Plants.Count}.");
        }

        Require.Names([.. instance.Plants.Select(plant => plant.Id)], "plant");
        List<string> known = [.. instance.Plants.Select(plant => plant.Id).OfType<string>()];
        var named =
            instance.VehicleTypes.Select(type => type.Plant).Concat(instance.Production.LineTypes.Select(type => type.Plant));
        if (named.OfType<string>().Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"There is no plant {Quote.Of(unknown)}. {Spelling.Suggest(unknown, known)}");
        }
    }

    private static void RequireOrders(Instance instance, bool needsPositions)
    {
        var ids = new HashSet<string>(StringComparer.Ordinal);
        foreach (var order in instance.Customers)
        {
            if (string.IsNullOrWhiteSpace(order.Id) || !ids.Add(order.Id))
            {
                throw new InputException(
                    $"Customer \"{order.Id}\" needs an id that is not blank and that no other customer has.");
            }

            order.Validate(instance.Measures, needsPositions);
            if (order.SkipCost is not null && instance.Objective == Objective.Makespan)
            {
                throw new InputException($"Customer \"{order.Id}\" may be skipped. {SkippingUnderMakespan}");
            }
        }
    }

    private static void RequireItems(Instance instance)
    {
        var (production, units) = (instance.Production, new long[instance.Production.Products.Count]);
        Require.AtMost(instance.Customers.Sum(order => (long)order.Items.Count), Limits.Items, "order lines");
        foreach (var order in instance.Customers)
        {
            if (units.Length > 0 && order.ProcessingTime > 0)
            {
                throw new InputException($"Customer \"{order.Id}\" has a processing time. {ProcessingBesideProducts}");
            }

            foreach (var (name, quantity) in order.Items)
            {
                units[production.IndexOf(name) is >= 0 and var index ? index : throw new InputException(
                    $"Customer \"{order.Id}\": there is no product {Quote.Of(name)}. "
                    + Spelling.Suggest(name, production.Products.Select(product => product.Name)))] += quantity;
            }
        }

        Require.AtMost(production.Products.Zip(units, production.FewestBatches).Sum(), Limits.Batches, "batches to make");
        foreach (var product in production.Products.Where(product => product.Load is not null))
        {
            Require.Load(product.Load!, instance.Measures, $"Product \"{product.Name}\": the load");
        }
    }

    private static void RequireSettings(Instance instance)
    {
        if (!Enum.IsDefined(instance.AgeFrom) || !Enum.IsDefined(instance.Objective))
        {
            throw new InputException("The objective, or the moment from which goods age, is not one of those named.");
        }
    }

    private static void RequireVehicles(IReadOnlyList<Fleet> types, bool mayBeMany)
    {
        if (types.Count < 1 || (types.Count > Limits.VehicleTypes && !mayBeMany))
        {
            throw new InputException($"There must be 1 to {Limits.VehicleTypes} vehicle types, but there are {types.Count}.");
        }

        Require.Names([.. types.Select(type => type.Name)], "vehicle type");
        foreach (var type in types)
        {
            type.Validate(measures: types[0].Capacity.Count);
        }
    }
}
