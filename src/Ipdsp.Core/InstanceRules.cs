namespace Ipdsp.Core;

/// <summary>What every instance satisfies, however it was made. Readers check first, so as to name the line.</summary>
internal static class InstanceRules
{
    public static void Enforce(Instance instance)
    {
        if (instance.Customers.Count == 0)
        {
            throw new InputException("There are no customers. Add at least one order.");
        }

        Limits.RequireCustomers(instance.Customers.Count, withMatrix: false);
        RequireAmount(instance.ShelfLife ?? 0, "The shelf life");
        RequireAmount(instance.Vehicles.Capacity, "The vehicle capacity");
        RequireAmount(instance.Vehicles.FixedCost, "The fixed cost");
        if (instance.Vehicles.Count < 1)
        {
            throw new InputException($"The number of vehicles must be at least 1, but is {instance.Vehicles.Count}.");
        }

        Travel[] travels = [instance.TravelTimes, instance.TravelCosts];
        if (travels.FirstOrDefault(travel => travel.IsMatrix && travel.Size != instance.Customers.Count + 1) is { } misfit)
        {
            throw new InputException(
                $"A matrix has {misfit.Size} rows, but the plant and the customers need {instance.Customers.Count + 1}.");
        }

        var needsPositions = !travels.All(travel => travel.IsMatrix);
        RequirePosition(instance.Plant, needsPositions, "The plant");
        var ids = new HashSet<string>(StringComparer.Ordinal);
        foreach (var customer in instance.Customers)
        {
            var name = $"Customer \"{customer.Id}\"";
            if (string.IsNullOrWhiteSpace(customer.Id) || !ids.Add(customer.Id))
            {
                throw new InputException($"{name} needs an id that is not blank and that no other customer has.");
            }

            RequireAmount(customer.Demand, $"{name}: the demand");
            RequireAmount(customer.ProcessingTime, $"{name}: the processing time");
            RequireAmount(customer.ServiceTime, $"{name}: the service time");
            RequirePosition(customer.Position, needsPositions, name);
        }
    }

    private static void RequireAmount(double value, string subject)
    {
        if (!Limits.IsAmount(value))
        {
            throw new InputException($"{subject} {Limits.AmountRule}, but is {Figure.Of(value)}.");
        }
    }

    private static void RequirePosition(Point? position, bool needed, string subject)
    {
        if (position is null && needed)
        {
            throw new InputException($"{subject} has no position. Give one, or give the travel times as a matrix.");
        }

        if (position is { } point && !(Limits.IsAmount(Math.Abs(point.X)) && Limits.IsAmount(Math.Abs(point.Y))))
        {
            throw new InputException($"{subject} has a coordinate that is not a number from -1e12 to 1e12.");
        }
    }
}
