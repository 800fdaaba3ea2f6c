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
        RequireAmount(instance.ShelfLife ?? 0, "The shelf life");
        RequireSettings(instance);
        RequireVehicles(instance.VehicleTypes);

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

            RequireOrder(customer, name, instance);
            RequirePosition(customer.Position, needsPositions, name);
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

            var the = type.Name is null ? "The" : $"Vehicle type \"{type.Name}\": the";
            RequireMeasures(type.Capacities(), $"{the} vehicle capacity", types[0]);
            RequireAmount(type.FixedCost, $"{the} fixed cost");
            RequireAmount(type.LoadingTime, $"{the} loading time");
            RequireAmount(type.MaxDuration ?? 0, $"{the} longest duty");
            RequireAmount(type.CostFactor, $"{the} cost factor");
            RequireWindow(type.Shift, $"{the} shift");
            if (type.Count < 1 || type.Trips < 1)
            {
                var (what, count) = type.Count < 1 ? ("vehicles", type.Count) : ("trips", type.Trips);
                throw new InputException($"{the} number of {what} must be at least 1, but is {count}.");
            }
        }
    }

    private static void RequireOrder(Customer order, string name, Instance instance)
    {
        RequireMeasures(order.Demands(), $"{name}: the demand", instance.Vehicles);
        RequireAmount(order.ProcessingTime, "the processing time", name);
        RequireAmount(order.ServiceTime, "the service time", name);
        RequireAmount(order.ShelfLife ?? 0, "the shelf life", name);
        RequireAmount(order.Release, "the release time", name);
        RequireAmount(order.LoadingTime, "the loading time", name);
        RequireAmount(order.SkipCost ?? 0, "the skip cost", name);
        RequireWindow(order.Window, $"{name}: the window");
        if (order.Details.Count > 1 && order.Details.DistinctBy(detail => detail.Key).Count() < order.Details.Count)
        {
            throw new InputException($"{name} has two details under one label.");
        }

        if (order.SkipCost is not null && instance.Objective == Objective.Makespan)
        {
            throw new InputException($"{name} may be skipped. {SkippingUnderMakespan}");
        }
    }

    private static void RequireMeasures(double[] amounts, string subject, Fleet first)
    {
        var measures = 1 + first.OtherCapacities.Count;
        if (amounts.Length > Limits.Measures || amounts.Length != measures)
        {
            throw new InputException($"{subject} has {amounts.Length} of the measures of load, but " +
                (amounts.Length > Limits.Measures ? $"the limit is {Limits.Measures}." : $"the first capacity has {measures}."));
        }

        foreach (var amount in amounts)
        {
            RequireAmount(amount, subject);
        }
    }

    private static void RequireWindow(TimeWindow? window, string subject)
    {
        if (window is not var (from, until))
        {
            return;
        }

        RequireAmount(from, $"{subject}'s start");
        RequireAmount(double.IsPositiveInfinity(until) ? 0 : until, $"{subject}'s end");
        if (until < from)
        {
            throw new InputException($"{subject} closes at {Figure.Of(until)}, before it opens at {Figure.Of(from)}.");
        }
    }

    private static void RequireAmount(double value, string subject, string? owner = null)
    {
        if (!Limits.IsAmount(value))
        {
            throw new InputException(
                $"{(owner is null ? "" : $"{owner}: ")}{subject} {Limits.AmountRule}, but is {Figure.Of(value)}.");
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
