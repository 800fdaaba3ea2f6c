using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class KeyTableTests
{
    private static readonly Instance Plain = new("a", [new("A", 1, Position: new(3, 4))], new Fleet(9), plant: new(0, 0));

    [Fact]
    public void Each_default_is_the_models()
    {
        Assert.Equal(["name", "vehicles", "plant", "customers"], Used(KeyTable.Day, Plain));
        Assert.Equal(["capacity"], Used(KeyTable.Vehicle, Plain.VehicleTypes[0]));
        Assert.Equal(["id", "x", "y", "demand"], Used(KeyTable.Order, Plain.Customers[0]));

        static IEnumerable<string> Used<TOwner>(IEnumerable<Key<TOwner>> keys, TOwner owner) =>
            keys.Where(key => key.IsUsedBy(owner)).Select(key => key.Name);
    }

    [Fact]
    public void Each_number_reads_back_under_its_own_version()
    {
        (int Version, Instance Day)[] days =
        [
            .. Numbers(KeyTable.Day).Select(key => (key.Version, key.Set!(Plain, 0.5))),
            .. Numbers(KeyTable.Vehicle).Select(key => (key.Version, Plain.WithVehicles(key.Set!(Plain.VehicleTypes[0], 0.5)))),
            .. Numbers(KeyTable.Order).Select(key => (key.Version,
                Plain.WithOrders(order => key.Set!(key.Name == "mostLate" ? order with { LateCost = 1 } : order, 0.5)))),
        ];

        Assert.All(days, each =>
        {
            var text = Written(each.Day);
            Assert.Contains($"ipdsp-instance/{each.Version}", text, StringComparison.Ordinal);
            Assert.Contains(": 0.5", text, StringComparison.Ordinal);
            Assert.Equal(text, Written(Read(text, "a.json")));
            Assert.True(each.Version > 1 || !each.Day.IsWorkingDay);
        });

        static IEnumerable<Key<TOwner>> Numbers<TOwner>(IEnumerable<Key<TOwner>> keys) =>
            keys.Where(
                key => key.Kind is Kind.Amount or Kind.Duration or Kind.Distance or Kind.Moment or Kind.Rate or Kind.SpeedFactor);
    }

    [Fact]
    public void Each_flag_of_the_table_is_an_option_and_each_option_sets_a_property_of_its_own()
    {
        string[] texts =
            ["2", "02:00", "note=A", "km", "nearest", "comma", "departure", "makespan", "visit", "add", "read", "free",
                "1:00-2:00"];
        var flags = KeyTable.Day.Select(key => key.Flag).Concat(KeyTable.Vehicle.Select(key => key.Flag))
            .Concat(KeyTable.Order.Select(key => key.Flag)).Select(flag => flag?.Key).OfType<string>();

        Assert.Empty(flags.Except(Setting.All.Select(setting => setting.Key)));
        Assert.Equal(
            typeof(InstanceOptions).GetProperties().Count(each => each.Name is not ("Roads" or "KeepsDelivered")),
                Setting.All.Count);
        Assert.All(Setting.All, setting =>
        {
            var options = texts.Select(text => setting.Apply(new(), text)).OfType<InstanceOptions>().First();
            Assert.Equal([setting], Setting.All.Where(each => each.ValueIn(options) is not null));
        });
    }

    [Fact]
    public void The_vehicle_that_stands_for_a_fleet_has_the_loosest_of_each_limit()
    {
        Fleet van = new(9, 50, 1) { Name = "van", LoadingTime = 5, Shift = new(10, 70), MaxDuration = 55, CostFactor = 2 };
        Fleet bike = new(2) { Name = "bike", LoadingTime = 3, Shift = new(20, 90), MaxDuration = 40 };

        Assert.Equal(
            new Fleet(9) { Trips = null, LoadingTime = 3, Shift = new(10, 90), MaxDuration = 55 },
            OpenVehicles.Relax(Plain.WithVehicles(van, bike)).VehicleTypes.Single());
        Assert.Equal(
            new Fleet(9) { Trips = null },
            OpenVehicles.Relax(Plain.WithVehicles(van, new(2) { Name = "cart" })).VehicleTypes.Single());
    }
}
