namespace Ipdsp.Core;

/// <summary>What every instance satisfies, however it was made. Readers check first, so as to name the line.</summary>
internal static class InstanceValidation
{
    public const string SkippingUnderMakespan =
        "The makespan cannot go together with a skip cost, since leaving every order out would end soonest.";

    public static void Enforce(Instance instance)
    {
        if (instance.Customers.Count == 0)
        {
            throw new InputException("There are no customers. Add at least one order.");
        }

        Limits.RequireCustomers(instance.Customers.Count, withMatrix: false);
        Require.Amount(instance.ShelfLife, "The shelf life");
        RequireSettings(instance);
        RequireVehicles(instance.VehicleTypes);
        if (instance.Travels.FirstOrDefault(travel => travel.IsMatrix && travel.Size != instance.Places) is { } misfit)
        {
            throw new InputException(
                $"A matrix has {misfit.Size} rows, but the plant and the customers need {instance.Places}.");
        }

        var needsPositions = !instance.Travels.All(travel => travel.IsMatrix);
        foreach (var plant in instance.Plants)
        {
            Require.Position(plant.Position, needsPositions, "The plant");
        }

        RequireOrders(instance, needsPositions);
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

    private static void RequireSettings(Instance instance)
    {
        if (instance.Lines is < 1 or > Limits.Lines)
        {
            throw new InputException($"The number of lines must be from 1 to {Limits.Lines}, but is {instance.Lines}.");
        }

        if (!Enum.IsDefined(instance.AgeFrom) || !Enum.IsDefined(instance.Objective))
        {
            throw new InputException("The objective, or the moment from which goods age, is not one of those named.");
        }
    }

    private static void RequireVehicles(IReadOnlyList<Fleet> types)
    {
        if (types.Count is < 1 or > Limits.VehicleTypes)
        {
            throw new InputException($"There must be 1 to {Limits.VehicleTypes} vehicle types, but there are {types.Count}.");
        }

        var names = new HashSet<string?>(StringComparer.Ordinal);
        foreach (var type in types)
        {
            if (((types.Count > 1 || type.Name is not null) && string.IsNullOrWhiteSpace(type.Name)) || !names.Add(type.Name))
            {
                throw new InputException("Each vehicle type needs a name that is not blank and that no other type has.");
            }

            type.Validate(measures: types[0].Capacity.Count);
        }
    }
}
