namespace Ipdsp.Core.Formats;

/// <summary>Lays the user's options over the instance that a file holds.</summary>
[Experimental(Unstable.Id)]
public static class Overlay
{
    internal static Instance Apply(Instance instance, InstanceOptions options, InputFile file)
    {
        RefuseSheetOptions(options, file);
        var misfits = instance.VehicleTypes.Count > 1 || options.Capacity?.Count != instance.Measures;
        if ((options.Capacity is not null && misfits) || (options.Vehicles is not null && instance.VehicleTypes.Count > 1))
        {
            throw file.Fault(instance.VehicleTypes.Count > 1
                ? "--capacity and --vehicles are for one type of vehicle, but the file has several. Change them there."
                : $"Give --capacity once for each measure of load. The file has {instance.Measures}.");
        }

        Customer Order(Customer customer) => customer with
        {
            ProcessingTime = options.TimePerUnit * customer.Demand[0] ?? customer.ProcessingTime,
            ServiceTime = options.ServiceTime ?? customer.ServiceTime,
        };
        var types = instance.VehicleTypes.Select(type => type with
        {
            Capacity = options.Capacity ?? type.Capacity,
            FixedCost = options.FixedCost ?? type.FixedCost,
            Count = options.Vehicles ?? type.Count,
        });
        if (options.ShelfLife is not null && instance.Rules.HasFlag(Rules.OwnShelfLife))
        {
            file.Warn("--shelf-life is only for the orders that state no shelf life of their own.");
        }

        var times = Rounded(instance.TravelTimes, options, file);
        var keepsNsl = options is { ShelfLife: null, TimePerUnit: null } && ReferenceEquals(times, instance.TravelTimes);
        return file.Naming(() => instance
            .WithShelfLife(options.ShelfLife ?? instance.ShelfLife)
            .WithVehicles(types)
            .WithOrders(Order)
            .WithTravelTimes(times)
            .WithTimeUnit(options.InMinutes ? RequireMinutes(instance) : instance.TimeUnit)
            .WithNominalNsl(keepsNsl ? instance.NominalNsl : null));
    }

    /// <summary>An instance that names no unit is taken to be in minutes.</summary>
    public static string RequireMinutes(Instance instance) => Duration.SecondsIn(instance.TimeUnit ?? Duration.Minutes) == 60
        ? Duration.Minutes
        : throw new InputException(
            $"The instance's times are in {Quote.Of(instance.TimeUnit)}, but a duration with a unit is turned into minutes.");

    /// <summary>The instance as another --rounding would have read it.</summary>
    public static Instance WithRounding(Instance instance, Rounding rounding) =>
        instance.WithTravelTimes(Travel.Euclidean(rounding));

    private static void RefuseSheetOptions(InstanceOptions options, InputFile file)
    {
        if (options.Speed is not null || options.Matrix is not null)
        {
            throw file.Fault("--speed and --matrix are for a sheet of orders; this file says itself how long travel takes.");
        }

        (string Flag, object? Value)[] others =
        [
            ("--plant", options.Plant), ("--fleet", options.Fleet), ("--distances", options.Distances),
            ("--demand", options.Demand), ("--day", options.Day), ("--answers", options.Answers),
            ("--zero-demand", options.VisitsZeroDemand), ("--hidden-rows", options.ReadsHiddenRows),
            ("--equal-rows", options.AddsEqualRows),
            ("--cost-per-km", options.CostPerKm), ("--cost-per-hour", options.CostPerHour), ("--currency", options.Currency),
            ("--column", options.Columns is [_, ..] ? "" : null), ("--ignore", options.Ignore is [_, ..] ? "" : null),
            ("--leave-out", options.LeaveOut is [_, ..] ? "" : null),
            ("--matrix-unit", options.MatrixUnits is [_, ..] ? "" : null),
        ];
        if (others.FirstOrDefault(option => option.Value is not null).Flag is { } flag)
        {
            throw file.Fault($"{flag} is for a sheet of orders, and this file is none.");
        }
    }

    internal static Travel Rounded(Travel travel, InstanceOptions options, InputFile file)
    {
        if (options.Rounding is not { } rounding)
        {
            return travel;
        }

        if (travel is { IsMatrix: false, Speed: null })
        {
            return Travel.Euclidean(rounding);
        }

        file.Warn("--rounding has no effect, since the travel times are not Euclidean distances.");
        return travel;
    }
}
