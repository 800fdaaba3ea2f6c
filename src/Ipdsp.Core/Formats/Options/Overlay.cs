namespace Ipdsp.Core.Formats;

/// <summary>Lays the user's options over the instance that a file holds.</summary>
internal static class Overlay
{
    internal static Instance Apply(Instance instance, InstanceOptions options, InputFile file, InstanceFormat format)
    {
        // In a sheet, an order's own service time stands.
        (instance, options) = format == InstanceFormat.Sheet ? (instance, options with { ServiceTime = null })
            : (AsNoSheet(instance, options, file), options);
        if (options.StartAt is not null && instance.TimeUnit is not (null or "s" or "min" or "h"))
        {
            throw file.Fault($"--start-at needs times in s, min or h, but the instance's are in {Quote.Of(instance.TimeUnit)}.");
        }

        return file.Naming(() =>
        {
            // A limit on lateness says nothing of an order that may not be late, as long as some order may.
            var (flags, mayBeLate) = (Flags(KeyTable.Order, options), instance.Rules.HasFlag(Rules.LateCost));
            var day = Flags(KeyTable.Day, options)(instance)
                .WithOrders(
                    order => flags(order) is var set && mayBeLate && set.LateCost is null ? set with { MostLate = null } : set);
            return day.WithVehicles(day.VehicleTypes.Select(Flags(KeyTable.Vehicle, options))).WithMargin(options.Margin ?? 0);
        });
    }

    /// <summary>An instance that names no unit is taken to be in minutes.</summary>
    public static string RequireMinutes(Instance instance) => Duration.SecondsIn(instance.TimeUnit ?? Duration.Minutes) == 60
        ? Duration.Minutes
        : throw new InputException(
            $"The instance's times are in {Quote.Of(instance.TimeUnit)}, but a duration with a unit is turned into minutes.");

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

    // Refuses or applies the options that the reader of sheets takes itself.
    private static Instance AsNoSheet(Instance instance, InstanceOptions options, InputFile file)
    {
        var refusal = options switch
        {
            { Speed: not null } or { Matrix: not null } =>
                "--speed and --matrix are for a sheet of orders; this file says itself how long travel takes.",
            _ when Setting.All.FirstOrDefault(each => each.IsForSheets && each.ValueIn(options) is not null) is { } setting =>
                $"{setting.Flag} is for a sheet of orders, and this file is none.",
            { Capacity: not null } or { Vehicles: not null } when instance.VehicleTypes.Count > 1 =>
                "--capacity and --vehicles are for one type of vehicle, but the file has several. Change them there.",
            { TimePerUnit: not null } when instance.HasProducts =>
                "--time-per-unit is for a day without products. Here each product has its own unitTime.",
            { Capacity.Count: var measures } when measures != instance.Measures =>
                $"Give --capacity once for each measure of load. The file has {instance.Measures}.",
            _ => null,
        };
        if (refusal is not null)
        {
            throw file.Fault(refusal);
        }

        if (options.ShelfLife is not null && instance.Rules.HasFlag(Rules.OwnShelfLife))
        {
            file.Warn("--shelf-life is only for the orders that state no shelf life of their own.");
        }

        var times = Rounded(instance.TravelTimes, options, file);
        var keepsNsl = options is { ShelfLife: null, TimePerUnit: null } && ReferenceEquals(times, instance.TravelTimes);
        return file.Naming(() => instance
            .WithOrders(order => order with { ProcessingTime = options.TimePerUnit * order.Demand[0] ?? order.ProcessingTime })
            .WithTravelTimes(times)
            .WithTimeUnit(options.InMinutes ? RequireMinutes(instance) : instance.TimeUnit)
            .WithNominalNsl(keepsNsl ? instance.NominalNsl : null));
    }

    private static Func<TOwner, TOwner> Flags<TOwner>(IEnumerable<Key<TOwner>> keys, InstanceOptions options)
    {
        var values =
            keys.ToDictionary(key => key.Name, key => key.Flag is var (flag, _) ? Setting.Of(flag).ValueIn(options) : null);
        return owner => keys.Fill(owner, key => key.FlagYields && key.IsUsedBy(owner) ? null : values[key.Name]);
    }
}
