using System.Text.Json.Nodes;
using Ipdsp.Core.Formats;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class OsrmTests : IRoadStore, IDisposable
{
    private readonly MadeUpOsrm server = new();
    private readonly Dictionary<string, byte[]> kept = [];

    public static TheoryData<Func<JsonObject, string?>, string> Misbehaviour => new()
    {
        { _ => null, "gave no answer within" },
        { _ => "HTTP/1.0 503 Service Unavailable\r\n\r\n<html>", "answered with the HTTP status 503" },
        { _ => "HTTP/1.0 302 Found\r\nLocation: /elsewhere\r\n\r\n", "answered with the HTTP status 302" },
        { _ => "HTTP/1.0 200 OK\r\nContent-Length: 99\r\n\r\n{", "broke off its answer" },
        { _ => "HTTP/1.0 400 Bad Request\r\n\r\n{ \"code\": \"NoSegment\", \"message\": \"Far\" }", "\"NoSegment\": \"Far\"" },
        { answer => MadeUpOsrm.Ok(answer)[..^20], "answered in part" },
        { Changing(answer => answer.Remove("distances")), "answered in part" },
        { Changing(answer => answer["durations"]!.AsArray().RemoveAt(0)), "answered in part" },
        { Changing(answer => answer["durations"]![0]!.AsArray().RemoveAt(0)), "answered in part" },
        { Changing(answer => answer["distances"]![0]![1] = null), "answered in part" },
        { Changing(answer => answer["fallback_speed_cells"] = JsonNode.Parse("[[0, 1]]")), "guessed some roads" },
        { Changing(answer => answer["sources"]![1]!["distance"] = 2_500), "is 2.5 km from \"S1\"" },
    };

    private InstanceOptions Options => new() { Capacity = 9, Roads = new(new(server.Address), this) { IsDemanded = true } };

    byte[]? IRoadStore.Read(string name) => kept.GetValueOrDefault(name);

    void IRoadStore.Write(string name, byte[] content) => kept[name] = content;

    public void Dispose() => server.Dispose();

    [Theory]
    [InlineData(100, 130)]
    [InlineData(3, 11)]
    public void A_table_comes_in_parts_that_the_server_takes(int limit, int shops)
    {
        var shares = new List<double>();
        server.MostPlaces = limit;

        var day = Day(1..(shops + 1), Options with { CostPerKm = 1, Roads = Options.Roads! with { Progress = shares.Add } });

        Assert.All(
            Enumerable.Range(0, day.Places).SelectMany(_ => Enumerable.Range(0, day.Places), ValueTuple.Create),
            leg => Assert.Equal(
                (Math.Abs(leg.Item2 - leg.Item1) * (leg.Item2 > leg.Item1 ? 1 : 2), Math.Abs(leg.Item2 - leg.Item1)),
                (day.TravelTime(leg.Item1, leg.Item2), day.TravelCost(leg.Item1, leg.Item2))));
        Assert.True(shares is [0, _, _, .., 1] && shares.SequenceEqual(shares.Order()));
    }

    [Fact]
    public void Tomorrow_asks_only_about_new_places_and_a_stored_day_needs_no_server()
    {
        var first = Day(1..10);
        server.Entries = 0;

        Day(3..11);
        var asked = server.Entries;
        server.Dispose();

        Assert.Equal(9 + 8, asked);
        Assert.Equal(Written(first), Written(Day(1..10)));
        Assert.Equal(Written(first), Written(Read(Written(first), "a.json", Options with { Capacity = null })));
        Assert.True(Read(Written(first), "a.json").IsOnGlobe);
        Assert.Contains("cannot be reached", Refusal(() => Day(1..11)), StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_kept_is_asked_for_again_once_it_is_old_or_broken()
    {
        Point[] places = [new(5, 52), new(6, 52)];
        var (known, day) = (new KnownRoads(null, places, default), default(DateOnly));
        known[0, 1] = known[1, 0] = KnownRoads.Leg.NoRoad;

        Assert.Empty(new KnownRoads(known.ToBytes(), places, day.AddDays(KnownRoads.DaysKept)).Lacking(2));
        Assert.Single(new KnownRoads(known.ToBytes(), places, day.AddDays(KnownRoads.DaysKept + 1)).Lacking(2));
        Assert.Single(new KnownRoads(known.ToBytes()[..^1], places, day).Lacking(2));
    }

    [Theory]
    [MemberData(nameof(Misbehaviour), DisableDiscoveryEnumeration = true)]
    public void A_server_that_fails_gives_a_clear_error_without_its_password_and_nothing_is_kept(
        Func<JsonObject, string?> respond, string message)
    {
        server.Respond = respond;
        var secret = new Uri($"{server.Address.With("//", "//me:secret@")}/?key=secret");
        var patience = TimeSpan.FromSeconds(message.Contains("no answer", StringComparison.Ordinal) ? 0.1 : 60);

        var refusal = Refusal(() => Day(1..4, Options with { Roads = new(secret, this) { Patience = patience } }));

        Assert.Contains(message, refusal, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", refusal, StringComparison.Ordinal);
        Assert.Empty(kept);
    }

    [Fact]
    public void A_hosts_server_is_asked_only_where_nothing_says_how_long_travel_takes()
    {
        var hosted = Options with { Roads = Options.Roads! with { IsDemanded = false } };

        Assert.NotNull(Day(1..3, hosted with { Speed = 30 }).TravelTimes.Speed);
        Assert.False(Read("id,x,y,demand\nplant,0,0\nA,30,40,1", "a.csv", hosted).TravelTimes.IsMatrix);
        Assert.Equal(0, server.Entries);
        Assert.Equal(1, Day(1..3, hosted).TravelTime(0, 1));
        Assert.DoesNotContain(Setting.All, setting => setting.Key is "roads" or "osrm");
    }

    [Fact]
    public void JSON_on_the_globe_gets_the_roads_in_its_own_units()
    {
        const string Vroom = """
            { "vehicles": [{ "id": 1, "start": [5, 52], "end": [5, 52], "speed_factor": 2 }],
                "jobs": [{ "id": 1, "location": [5.01, 52] }] }
            """;
        const string Own = """
            { "timeUnit": "s", "plant": { "x": 5, "y": 52 }, "customers": [{ "id": "A", "x": 5.01, "y": 52, "demand": 1 }],
              "vehicles": { "capacity": 1, "maxDistance": 9 },
              "travelTimes": { "greatCircleSpeed": 0.01 }, "travelCosts": { "greatCircleSpeed": 0.5 } }
            """;

        var day = Read(Own, "a.json", Options);

        Assert.Equal((60, 120, 2, 1), (day.TravelTime(0, 1), day.TravelTime(1, 0), day.TravelCost(0, 1), day.Distance(0, 1)));
        Assert.Equal(0.5, Read(Vroom, "a.json", Options).TravelTime(0, 1));
        Assert.Contains("--osrm needs the latitude", Refusal(() => Read(Vrp, "a.vrp", Options)), StringComparison.Ordinal);
    }

    private static Func<JsonObject, string?> Changing(Action<JsonObject> change) => answer =>
    {
        change(answer);
        return MadeUpOsrm.Ok(answer);
    };

    // Shop k lies k km east of the plant.
    private Instance Day(Range shops, InstanceOptions? options = null) => Read(
        "id,lat,lon,demand\nplant,52,5\n" + string.Concat(Enumerable.Range(0, 999).Take(shops)
            .Select(shop => FormattableString.Invariant($"S{shop},52,{5 + (shop / 100.0):0.00},1\n"))),
        "a.csv",
        options ?? Options);
}
