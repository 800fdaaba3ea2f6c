namespace Ipdsp.Reports.Tests;

public sealed class PlanTests
{
    [Fact]
    public void The_sheet_has_a_row_for_each_stop_and_no_formula()
    {
        var (instance, plan) = Examples.Small("A", "=1+1", "C, D");

        Assert.Equal(
            """
            vehicle,stop,id,demand,production_start,production_end,departure,arrival,age,shelf_life_left,time_unit
            1,1,A,4,0,10,30,33,33,27,min
            1,2,'=1+1,5,10,30,30,39,29,31,min
            2,1,"C, D",7,30,75,75,81,51,9,min

            """,
            PlanCsv.Stops(new(instance, plan)));
    }

    [Fact]
    public void The_sheet_gains_clock_times_with_a_start_and_a_byte_order_mark_with_an_accent()
    {
        var (instance, plan) = Examples.Small("Café", "B", "C");

        var sheet = PlanCsv.Stops(new(instance, plan, new TimeOnly(5, 0)));

        Assert.Equal('\ufeff', sheet[0]);
        Assert.EndsWith(",min,05:30,06:15,06:21\n", sheet, StringComparison.Ordinal);
    }

    [Fact]
    public void A_days_sheet_adds_trips_lines_windows_and_the_orders_that_are_skipped()
    {
        var (day, plan) = Examples.Day();

        var rows = PlanCsv.Stops(new(day, plan)).Split('\n');

        Assert.EndsWith(",time_unit,vehicle_type,trip,line,opens,closes,waiting,skipped,demand_2", rows[0],
            StringComparison.Ordinal);
        Assert.Equal(["1,1,B,1,10,30,47,60,30,20,min,van,2,2,60,,3,no,3", ",,C,1,,,,,,,min,,,,,,,yes,1", ""], rows[2..]);
    }

    [Fact]
    public void A_trip_counts_service_and_the_way_home()
    {
        var (instance, plan) = Examples.Small("A", "B", "C");

        Assert.Equal(
            [(39 + 5, 112), (81 + 6, 112)],
            new PlanPage(instance, plan).Trips.Select(trip => (trip.Return, trip.Cost)));
    }

    [Fact]
    public void A_trip_leaves_from_its_own_plant_and_returns_there()
    {
        Customer[] orders = [new("A", 1, Position: new(3, 0)), new("B", 1, Position: new(100, 4))];
        var instance =
            new Instance("m", orders, new Fleet(1), plants: [new(new(0, 0)) { Id = "Mill" }, new(new(100, 0)) { Id = "Quay" }])
            .WithVehicles(new Fleet(1) { Name = "west" }, new Fleet(1) { Name = "east", Plant = "Quay" });
        Route[] routes =
            [new(0, [new("A", 0, 3, 3)]) { VehicleType = "west" }, new(0, [new("B", 0, 4, 4)]) { VehicleType = "east" }];

        var page = new PlanPage(instance, new() { Instance = "m", Method = "m", Status = default, Cost = 14, Routes = routes });

        Assert.Equal([(3 + 3, 3 + 3), (4 + 4, 4 + 4)], page.Trips.Select(trip => (trip.Return, trip.Cost)));
        Assert.Contains(">Quay</text>", page.Render(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_order_of_two_jobs_has_an_entry_for_each_in_production()
    {
        var (instance, plan) = Examples.Small("A", "B", "C");
        var stop = new PlanPage(instance, plan).Stops.First();

        var fedTwice = stop with { Stop = stop.Stop with { Jobs = [new(2, 1, 4, [stop.Order]), new(1, 6, 3, [stop.Order])] } };

        Assert.Equal((1, 9), (fedTwice.ProductionStart, fedTwice.ProductionEnd));
    }

    [Fact]
    public void A_sheet_draws_the_share_of_the_shelf_life_that_is_left()
    {
        var (instance, plan) = Examples.Small("A", "B", "C");

        // A is 10 + 20 + 3 old on arrival, which leaves 27 of 60.
        Assert.Matches(">27.0<span class=\"gauge[^>]*--left: 45%", new PlanPage(instance, plan).Render());
    }

    [Fact]
    public void The_terms_state_the_limit_on_a_duty()
    {
        var (instance, plan) = Examples.Small("A", "B", "C");

        var page = new PlanPage(instance.WithVehicles(instance.VehicleTypes[0] with { MaxDuration = 1200 }), plan);

        Assert.Contains("carries 10, is on duty for at most 1,200 min and", PlanTerms.Of(page), StringComparison.Ordinal);
    }

    [Fact]
    public void An_instance_with_no_positions_and_no_durations_has_a_schedule_but_no_map()
    {
        var (instance, plan) = Examples.Planned(
            new Instance("m", [new("A", 0)], new Fleet(1), travelTimes: Travel.Matrix([[0, 0], [0, 0]])), [[1]]);

        var page = new PlanPage(instance, plan).Render();

        Assert.DoesNotContain("id=\"map\"", page, StringComparison.Ordinal);
        Assert.Contains(">Machine</text>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Customers_at_the_plants_own_address_can_be_drawn()
    {
        var (instance, plan) = Examples.Planned(
            new Instance("m", [new("A", 0, Position: new(7, 7))], new Fleet(1), 0, new(7, 7)), [[1]]);

        Assert.DoesNotMatch("NaN|Infinity", new PlanPage(instance, plan, new TimeOnly(0, 0)).Render());
    }

    [Fact]
    public void A_page_without_a_plan_says_why()
    {
        var plan = new Plan { Instance = "A", Method = "auto", Status = PlanStatus.Infeasible, Reason = "<C> is too far." };

        Assert.Contains(
            "No plan exists. &lt;C&gt; is too far.",
            new PlanPage(Examples.Small("A", "B", "C").Instance, plan).Render(),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_with_no_plan_at_all_can_be_drawn() => Assert.Contains(
        "none exists",
        SweepPage.Render(new SweepResult("A", null, [new(10, null, null, true)], null, null)),
        StringComparison.Ordinal);

    // The van is twice as fast. It rests after A, is 4 late at B, and is paid from 10 to 65.
    [Fact]
    public void A_trip_shows_its_break_its_pickup_and_its_lateness_and_costs_what_the_plan_does()
    {
        Customer[] orders =
        [
            new("A", 2, 0, 0, new(20, 0)) { Pickup = 5 },
            new("B", 1, 0, 0, new(40, 0)) { Windows = [new(0, 5), new(30, 41)], LateCost = 3 },
        ];
        var van = new Fleet(6) { SpeedFactor = 2, DutyCost = 0.5, Break = new(15) { After = 50 } };
        var plan = new Plan
        {
            Instance = "road",
            Method = "test",
            Status = PlanStatus.Feasible,
            Cost = 119.5,
            Routes = [new(10, [new("A", 10, 20, 10), new("B", 10, 45, 35)]) { Vehicle = 1 }],
            Breaks = [new(null, 1, 20)],
        };
        var page = new PlanPage(new("road", orders, van, plant: new(0, 0)), plan, new(5, 0));

        Assert.Empty(PlanChecker.Check(page.Instance, plan).Faults);
        Assert.Equal((65, 119.5, 0), (page.Trips[0].Return, page.Trips[0].Cost, page.Stops.Max(stop => stop.Waiting)));
        Assert.Equal(
            ["Pick up 5", "Break after this stop, 05:20–05:35", "Late by 4.0 min"], page.Stops.SelectMany(
                stop => stop.Notices(page.Clock)));
        Assert.Matches("(?s)Orders that come late.*Pick up 5.*Late by 4.0", page.Render());
        Assert.Matches(
            "windows,late_by,break_start,pickup\\s.*,0,20,5\\s+.*\"05:00–05:05, 05:30–05:41\",4,,0", PlanCsv.Stops(page));
    }
}
