using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class UnknownKeyTests
{
    [Theory]
    [InlineData("order", "skillName", "'chilled'")]
    [InlineData("order", "zoneName", "'North'", "'South'")]
    [InlineData("order", "splittable", "true")]
    [InlineData("order", "aktiv", "false")]
    [InlineData("order", "phone", "true")]
    [InlineData("order", "gewicht", "12")]
    [InlineData("order", "poids", "'600 kg'")]
    [InlineData("order", "vehicleId", "'van'")]
    [InlineData("order", "fahrzeug", "'Truck 2'", "'Truck 3'")]
    [InlineData("order", "nach", "'Birch Deli'", "'Alder Cafe'")]
    [InlineData("order", "lieferzeit", "'Zwischen 8:00 und 9:00'")]
    [InlineData("order", "horario", "'0800-1200'")]
    [InlineData("order", "dag", "'2026-03-01'", "'2026-03-02'")]
    [InlineData("order", "jours", "'Lun Mer Ven'")]
    [InlineData("order", "ware", "'Muss kalt bleiben'", "'Muss kalt bleiben'")]
    [InlineData("order", "customer", "{ 'opens': 60 }")]
    [InlineData("order", "地域", "'北'")]
    [InlineData("order", "requiredVehicleRef", "'Cold Truck'")]
    [InlineData("order", "pickupAddress", "'12 Mill Lane'")]
    [InlineData("order", "timeWindowLabel", "'06:00-06:30'")]
    [InlineData("order", "contact", "{ 'openingHours': [0, 60] }")]
    [InlineData("order", "delivery_instructions", "{ 'notBefore': 600 }")]
    [InlineData("vehicle", "allowedPostcodes", "['N1']")]
    [InlineData("vehicle", "endAddress", "'12 Mill Lane'")]
    [InlineData("vehicle", "allowedZones", "['north']")]
    [InlineData("vehicle", "status", "'broken'")]
    [InlineData("plant", "offen", "[0, 60]")]
    [InlineData("root", "unvereinbar", "[['Alder Cafe', 'Birch Deli']]")]
    [InlineData("root", "metric", "'manhattan'")]
    public void A_key_that_could_change_the_plan_is_refused_until_it_is_ignored(string place, string key, params string[] values)
    {
        var (json, warnings) = (Instance(place, key, values), new List<string>());

        Assert.Matches($"^a.json: [^\n]*\"{key}\".* --ignore {key}$", Refusal(() => Read(json, "a.json")));
        Assert.Equal(2, Read(json, "a.json", new() { Ignore = [key] }, warnings).Customers.Count);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("order", "notes", "'before 9:00'")]
    [InlineData("order", "shopName", "'Alder'")]
    [InlineData("order", "order_no", "1001")]
    [InlineData("order", "city", "'Utrecht'", "'Utrecht'")]
    [InlineData("order", "address", "{ 'line1': '4 Lock Street' }")]
    [InlineData("order", "telefoon", "'06-12345678'", "'+33 6.12.34.56.78'")]
    [InlineData("order", "anschrift", "'Kerkstraat 12'", "'4 Lock Street, Leeds'")]
    [InlineData("order", "hinweis", "'Bitte hinten klingeln'")]
    [InlineData("order", "kunde", "'Alder Cafe'", "'Berta Schulz'")]
    [InlineData("order", "zones", "[]", "null")]
    [InlineData("vehicle", "vehicleId", "7")]
    [InlineData("vehicle", "colour", "'blue'")]
    [InlineData("plant", "name", "'Bakery'")]
    [InlineData("root", "bestKnown", "322")]
    [InlineData("root", "createdAt", "'2026-03-01T08:00'")]
    [InlineData("root", "_comment", "'draft'")]
    public void A_key_that_only_describes_passes(string place, string key, params string[] values)
    {
        var warnings = new List<string>();

        Read(Instance(place, key, values), "a.json", warnings: warnings);

        Assert.EndsWith($"\"{key}\" is not known, and is ignored.", Assert.Single(warnings), StringComparison.Ordinal);
    }

    private static string Instance(string place, string key, string[] values)
    {
        string At(string here, int index = 0) =>
            here == place && index < values.Length ? $", \"{key}\": {values[index].Replace('\'', '"')}" : "";
        return $$"""
            { "vehicles": [{ "name": "van", "capacity": 20{{At("vehicle")}} }], "plant": { "x": 0, "y": 0{{At("plant")}} },
              "customers": [{ "id": "Alder Cafe", "x": 3, "y": 4, "demand": 5{{At("order")}} },
                            { "id": "Birch Deli", "x": 6, "y": 8, "demand": 5{{At("order", 1)}} }]{{At("root")}} }
            """;
    }
}
