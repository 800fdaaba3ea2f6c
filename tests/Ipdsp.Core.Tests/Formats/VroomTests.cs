using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class VroomTests
{
    public const string Input = """
        { "vehicles": [
            { "id": 1, "start_index": 2, "end_index": 2, "capacity": [9, 4],
              "time_window": [1772434800, 1772456400], "skills": [1] },
            { "id": 2, "start_index": 2, "end_index": 2, "capacity": [5, 4],
              "costs": { "fixed": 70, "per_hour": 7200 }, "skills": [1] } ],
          "jobs": [
            { "id": 7, "description": "Inn", "location_index": 0, "service": 300, "delivery": [2, 1], "skills": [1],
              "time_windows": [[1772438400, 1772442000]] },
            { "id": 8, "location_index": 1, "pickup": [0, 0], "priority": 0 } ],
          "matrices": { "car": { "durations": [[0, 60, 120], [180, 0, 240], [300, 360, 0]] } } }
        """;

    private const string TwoVans = """
        { "vehicles": [{ "id": 1, "start": [5, 52], "end": [5, 52], "speed_factor": 0.5, "costs": { "per_km": 40 } },
                       { "id": 2, "start": [5, 52], "end": [5, 52], "speed_factor": 0.5, "costs": { "per_km": 90 } }],
          "jobs": [{ "id": 1, "location": [5, 52.1] }, { "id": 2, "location": [5.2, 52] }] }
        """;

    [Fact]
    public void Seconds_become_minutes_of_the_day_and_costs_stay()
    {
        var day = Read(Input, "a.json");

        Assert.Equal([0, 5, 6, 2, 0, 1, 4, 3, 0], Times(day));
        Assert.Equal((300, "s"), (day.TravelCost(0, 1), day.CostUnit));
        Assert.Equal(
            new Customer("7", [2, 1], 0, 5) { Window = new(480, 540), Details = [new("Name", "Inn")] },
            day.Customers[0]);
        Assert.Equal(
            [(9, 0, 1, new TimeWindow(420, 780)), (5, 70, 2, null)],
            day.VehicleTypes.Select(type => (type.Capacity[0], type.FixedCost, type.CostFactor, type.Shift)));
    }

    [Theory]
    [InlineData("\"priority\": 0", "\"priority\": 5", "$.jobs[1].priority: This sets a priority")]
    [InlineData("\"priority\": 0", "\"skills\": [2]", "$.jobs[1].skills[0]: There is no vehicle with the skill \"2\"")]
    [InlineData("1772442000]]", "1772442000], [1772441000, 1772449200]]", "time_windows: Windows 1 and 2 overlap")]
    [InlineData("\"id\": 2,", "\"id\": 2, \"max_tasks\": 3,", "$.vehicles[1].max_tasks: This sets a limit on stops")]
    [InlineData("\"id\": 2,", "\"id\": 2, \"breaks\": [{ \"id\": 1 }],", "$.vehicles[1].breaks: This sets a break with no")]
    [InlineData("\"id\": 2,", "\"id\": 2, \"breaks\": [{ \"id\": 1 }, { \"id\": 2 }],", "This sets several breaks")]
    [InlineData("\"id\": 2,", "\"id\": 2, \"profile\": \"bike\",", "roads by vehicle are not modelled")]
    [InlineData("\"end_index\": 2, ", "", "open routes are not modelled")]
    [InlineData("\"end_index\": 2", "\"end_index\": 1", "$.vehicles[0]: This vehicle ends elsewhere than it starts")]
    [InlineData("\"jobs\"", "\"shipments\": [{}], \"jobs\"", "$.shipments: This sets shipments between two customers")]
    [InlineData("\"location_index\": 1", "\"location_index\": 3", "$.jobs[1].location_index: This must be a whole number")]
    public void What_is_not_modelled_or_not_sound_is_refused_by_name(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(Input.With(old, replacement), "a.json")), StringComparison.Ordinal);

    [Fact]
    public void Starts_are_plants_and_the_rules_of_the_road_carry_over()
    {
        const string Road = """
            { "vehicles": [
                { "id": 1, "start_index": 2, "end_index": 2, "capacity": [9], "skills": [1, 2, 3], "max_distance": 5000,
                  "breaks": [{ "id": 1, "service": 1800, "time_windows": [[36000, 39600]] }] },
                { "id": 2, "start_index": 1, "end_index": 1, "capacity": [9], "skills": [1], "speed_factor": 0.5 } ],
              "jobs": [{ "id": 7, "location_index": 0, "pickup": [4], "skills": [1, 2],
                  "time_windows": [[60, 120], [600, 660]] }],
              "matrices": { "car": { "durations": [[0, 60, 120], [180, 0, 240], [300, 360, 0]],
                                     "distances": [[0, 100, 200], [300, 0, 400], [500, 600, 0]] } } }
            """;
        var warnings = new List<string>();

        var day = Read(Road, "a.json", warnings: warnings);

        Assert.Equal([0, 6, 5, 4, 0, 3, 2, 1, 0], Enumerable.Range(0, 9).Select(pair => day.TravelTime(pair / 3, pair % 3)));
        Assert.Equal(new Customer("7", 0) { Pickup = 4, Skills = ["2"], Windows = [new(1, 2), new(10, 11)] }, day.Customers[0]);
        var van = new Fleet(9, Count: 1) { Name = "type 1", Plant = "plant 1", Skills = ["2"], MaxDistance = 5 };
        Assert.Equal(van with { Break = new(30) { Window = new(600, 660) } }, day.VehicleTypes[0]);

        // At half the speed, the 180 s from its plant cost 360.
        var slow = day.VehicleTypes[1];
        Assert.Equal(("plant 2", 6, 360), (slow.Plant, day.TravelTime(1, 2, slow), slow.CostFactor * day.TravelCost(1, 2)));
        Assert.Equal(0.5, day.Distance(0, 2));
        Assert.Contains("VROOM would stretch a shorter one", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Null(Read(Road, "a.json", new() { Ignore = ["breaks"] }).VehicleTypes[0].Break);
    }

    [Fact]
    public void Without_matrices_a_day_with_rules_on_time_needs_a_speed_or_a_table()
    {
        const string Located = """
            { "vehicles": [{ "id": 1, "start": [5, 52], "end": [5, 52] }],
              "jobs": [{ "id": 1, "location": [5, 52.1], "time_windows": [[0, 900]] }, { "id": 2, "location": [5.2, 52] }] }
            """;

        var tabled =
            InstanceFile.ReadContent(Bytes(Located), "a.json", new() { Matrix = "t.json" }, Others("t.json", Bytes(Osrm)));

        Assert.Contains("Give --speed", Refusal(() => Read(Located, "a.json")), StringComparison.Ordinal);
        Assert.Equal(22.239, Read(Located, "a.json", new() { Speed = 30 }).TravelTime(0, 1), 3);
        Assert.Equal([0, 1, 2, 3, 0, 4, 5, 6, 0], Times(tabled));
    }

    [Fact]
    public void The_speed_factor_holds_for_a_speed_and_for_a_table_and_the_rates_follow_it()
    {
        var alike = Bytes(TwoVans.With("\"per_km\": 90", "\"per_km\": 0").With("\"per_km\": 40", "\"per_km\": 0"));

        var day = Read(TwoVans, "a.json", new() { Speed = 30 });
        var tabled = InstanceFile.ReadContent(alike, "a.json", new() { Matrix = "t.json" }, Others("t.json", Bytes(Osrm)));

        // 11.1195 km at 15 km/h. A km takes 240 s, which cost as much by default.
        Assert.Equal(44.478, day.TravelTime(0, 1), 3);
        Assert.Equal(11.1195 * (240 + 40), day.TravelCost(0, 1) * day.VehicleTypes[0].CostFactor, 1);
        Assert.Equal(11.1195 * (240 + 90), day.TravelCost(0, 1) * day.VehicleTypes[1].CostFactor, 1);
        Assert.Equal([0, 2, 4, 6, 0, 8, 10, 12, 0], Times(tabled));
    }

    [Fact]
    public void No_speed_is_assumed_where_it_decides_between_vehicles() =>
        Assert.Contains("Give --speed", Refusal(() => Read(TwoVans, "a.json")), StringComparison.Ordinal);

    [Fact]
    public void A_matrix_of_costs_is_the_whole_cost_of_driving()
    {
        var costed = Input.With("\"durations\"", "\"costs\": [[0, 1, 2], [3, 0, 4], [5, 6, 0]], \"durations\"");

        var day = Read(costed.With("\"per_hour\": 7200", "\"per_km\": 50"), "a.json");

        Assert.Equal((5, 1, null), (day.TravelCost(0, 1), day.VehicleTypes[1].CostFactor, day.CostUnit));
        Assert.Contains("per_hour: A cost per hour", Refusal(() => Read(costed, "a.json")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_window_that_is_over_when_the_day_starts_is_refused() => Assert.Contains(
        "$.jobs[0].time_windows: This window closes before the day starts",
        Refusal(() => Read(Input, "a.json", new() { StartAt = new(9, 30) })),
        StringComparison.Ordinal);

    [Theory]
    [InlineData(0, 30)]
    [InlineData(45, 1470)]
    public void Loading_may_begin_before_midnight(double loading, double opens)
    {
        const string Night = """
            { "vehicles": [{ "id": 1, "start_index": 0, "end_index": 0 }], "matrix": [[0, 600], [600, 0]],
              "jobs": [{ "id": 1, "location_index": 1, "time_windows": [[1772411400, 1772412000]] }] }
            """;

        Assert.Equal(opens, Read(Night, "a.json", new() { LoadingTime = loading }).Customers[0].Window?.From);
    }

    // 1772409600 is a midnight. The job is half an hour away, and its window lasts from 00:10 to 00:20.
    [Theory]
    [InlineData("", 1450)]
    [InlineData(", \"time_window\": [0, 1772500000]", 1450)]
    [InlineData(", \"time_window\": [1772402400, 1772500000]", 1450)]
    [InlineData(", \"time_window\": [1772409600, 1772500000]", 10)]
    public void With_timestamps_the_day_starts_early_enough_for_any_vehicle_that_may_leave(string shift, double opens)
    {
        var day = Read($$"""
            { "vehicles": [{ "id": 1, "start_index": 0, "end_index": 0{{shift}} }], "matrix": [[0, 1800], [1800, 0]],
              "jobs": [{ "id": 1, "location_index": 1, "time_windows": [[1772410200, 1772410800]] }] }
            """, "a.json");

        Assert.Equal(new TimeWindow(opens, opens + 10), day.Customers[0].Window);
    }

    [Fact]
    public void A_key_that_is_not_modelled_can_be_ignored() => Assert.Equal(
        Read(Input, "a.json").Customers,
        Read(Input.With("\"priority\": 0", "\"priority\": 5"), "a.json", new() { Ignore = ["priority"] }).Customers);
}
