using System.Text;
using Ipdsp.Core.Formats;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>The fixtures are files as version 1 wrote them. They are never edited: every later version must open them.</summary>
public sealed class JsonFormatTests
{
    private static readonly string Stored = Fixture("instance-1.json");

    [Fact]
    public void A_stored_instance_and_its_stored_plan_still_agree()
    {
        var instance = Read(Stored, "a.json");
        var verdict = PlanChecker.Check(instance, ReadPlan(Fixture("plan-1.json")));
        Assert.Empty(verdict.Faults);
        Assert.Equal(250 + 7 + 1.5 + 11, verdict.Cost);
        Assert.Equal(
            ("monday", 120, new Fleet(100, 250, 4), 1.55),
            (instance.Name, instance.ShelfLife, instance.VehicleTypes[0], instance.NominalNsl));
    }

    [Fact]
    public void Both_are_written_back_to_the_byte()
    {
        Assert.Equal(Stored, Written(Read(Stored, "a.json")));
        Assert.Equal(Fixture("plan-1.json"), PlanFile.ToJson(ReadPlan(Fixture("plan-1.json"))));
    }

    [Fact]
    public void Freezing_keeps_every_bit_of_every_kind_of_travel()
    {
        Instance[] instances =
        [
            Read(TwoOrders, "a.csv", Bakery with { Speed = 37 }), WithMatrix(TwoOrders, Osrm.With("60,", "61.3,")), Read(
                Vrp, "a.vrp"),
            Read(Dantas, "a.txt"), Sheet(Orders), InstanceGenerator.Generate(200, 1.55, 1),
        ];
        Assert.All(instances, instance =>
        {
            var thawed = Read(Written(instance), "frozen.json");
            Assert.Equal(Times(instance), Times(thawed));
            Assert.Equal(instance.Customers, thawed.Customers);
            Assert.Equal(Facts(instance), Facts(thawed));
        });

        static object Facts(Instance of) =>
            (of.Name, of.ShelfLife, of.TimeUnit, of.NominalNsl, of.TravelCost(1, 0), of.TravelTimes.IsMatrix);
    }

    [Fact]
    public void Marks_comments_trailing_commas_and_quoted_numbers_are_read()
    {
        var text = "\uFEFF// Monday\r\n" + Stored.With("[11,2,0]", "[11, /* uphill */ \"2\", 0,],").With(": 120", ": \"120\"");
        Assert.Equal(Stored, Written(Read(text, "a.json")));
        Assert.Equal(Stored, Written(InstanceFile.ReadContent(Encoding.Unicode.GetBytes(text), "no-extension")));
    }

    [Fact]
    public void A_matrix_of_many_buffers_is_read_whatever_stands_in_its_rows()
    {
        var places = Enumerable.Range(0, 200).ToList();
        static double Time(int from, int to) =>
            from == to ? 0 : (from + to) % 7 == 0 ? double.PositiveInfinity : from + (to / 8.0);
        static string Entry(int from, int to) => double.IsInfinity(Time(from, to)) ? "null"
            : from % 5 == 0 && to == 99 ? $"\"{Time(from, to)}\""
            : $"{Time(from, to)}{(to % 9 == 0 ? " /* [é] */" : "")}";
        var rows = places.Select(from => $"[{string.Concat(places.Select(to => $"{Entry(from, to)}, "))}], // ]\n");
        var orders = places.Skip(1).Select(id => $$"""{ "id": {{id}}, "demand": 1 },""");

        var day = Read($$"""
            { "travelTimes": [{{string.Concat(rows)}}], "vehicles": { "capacity": 1 }, "customers": [{{string.Concat(orders)}}] }
            """, "a.json");

        Assert.Equal(places.SelectMany(_ => places, Time), places.SelectMany(_ => places, day.TravelTime));
    }

    [Theory]
    [InlineData(" \n")]
    [InlineData("// Nothing yet.\n")]
    public void A_text_without_a_value_is_refused(string text) =>
        Assert.StartsWith("a.json", Refusal(() => Read(text, "a.json")), StringComparison.Ordinal);

    [Fact]
    public void Every_fault_is_named_at_once()
    {
        var text = Stored.With("shelfLife", "shelf_life").With("\"demand\": 46", "\"demand\": -1").With("[9,0,1.5]", "[9,0]");
        Assert.Equal(
            """
            a.json: There are 3 faults.
              $.shelf_life: There is no such key. Did you mean "shelfLife"?
              $.customers[0].demand: This must be a number from 0 to 1e12, but is -1.
              $.travelCosts[1]: This row has 2 entries, but the matrix needs 3.
            """,
            Refusal(() => Read(text, "a.json")));
    }

    [Theory]
    [InlineData("instance/1", "instance/4", "$.format: This must be \"ipdsp-instance/1\"")]
    [InlineData(": 120", ": NaN", "line 6: This is not valid JSON, near $.shelfLife")]
    [InlineData(": 120", ": \"NaN\"", "$.shelfLife: This must be a number")]
    [InlineData(": 120", ": 1e999", "$.shelfLife: This must be a number")]
    [InlineData(": 120", ": 120, \"shelfLife\": 60", "$.shelfLife: This key is given twice")]
    [InlineData("Café \\\"B\\\"", "A", "$.customers[1].id: The id \"A\" is a duplicate")]
    [InlineData("Café", "\\ud800", "half of a character")]
    [InlineData("\"y\": 43, ", "\"y\": 43, \"details\": \"Ring\", ", "$.customers[0].details: This must be an object")]
    [InlineData("\"y\": 43, ", "", "$.customers[0].y: This is required")]
    [InlineData("\"count\": 4", "\"count\": 1.5", "$.vehicles.count: This must be a whole number")]
    [InlineData("[0,7,8]", "[0,-7,8]", "$.travelCosts[0][1]: This must be a number")]
    public void A_fault_is_named_by_its_path(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(Stored.With(old, replacement), "a.json")), StringComparison.Ordinal);

    [Fact]
    public void A_key_unlike_any_known_one_earns_a_warning()
    {
        var warnings = new List<string>();
        Read(Stored.With("\"demand\"", "\"phone\": 1, \"demand\""), "a.json", warnings: warnings);
        Assert.Equal(["a.json: $.customers[0].phone: The key \"phone\" is not known, and is ignored."], warnings);
    }

    [Fact]
    public void A_duration_with_a_unit_is_not_laid_over_another_unit()
    {
        var manifest = InputFile.FromBytes(Bytes("""{ "shelfLife": "1.5h" }"""), "manifest.json");
        var options = InstanceOptionsJson.Read(JsonField.Parse(manifest));
        Assert.Equal(90, Read(Stored, "a.json", options).ShelfLife);
        Assert.Contains(
            "in \"s\"", Refusal(() => Read(Stored.With("\"min\"", "\"s\""), "a.json", options)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_typed_without_times_is_given_them()
    {
        var typed = InputFile.FromBytes(Bytes("""{ "routes": [{ "stops": [{ "id": "A" }] }] }"""), "plan.json");
        Assert.Equal(
            new Delivery("A", 0, 46 + 36, 82),
            PlanInput.Read(typed, Read(Stored, "a.json"), InstanceFormat.Json).Plan.Routes[0].Stops[0]);
    }
}
