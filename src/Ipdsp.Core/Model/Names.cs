namespace Ipdsp.Core;

/// <summary>What plans call each vehicle and each line, and which of them a user means by a name.</summary>
[Experimental(Unstable.Id)]
public static class Names
{
    // More would make no message clearer.
    private const int MostOfAType = 20;

    private static readonly string[] WordsForAnyVehicle = ["vehicle", "van", "truck", ""];

    /// <summary>Such as "Van 2", or "Van" for the only one of a named type.</summary>
    public static string Of(Fleet type, int number) =>
        type is { Name: { } name, Count: 1 } && number == 1 ? name : $"{type.Name ?? "Vehicle"} {Figure.Of(number)}";

    /// <summary>The same, whether or not the fleet has it.</summary>
    public static string Of(Instance day, VehicleId vehicle) =>
        Of(day.TypeOf(vehicle.Type) ?? new(0) { Name = vehicle.Type }, vehicle.Number);

    /// <summary>Such as "Line 2", "Rack oven 2" or, for the only one of its kind, "Deck oven".</summary>
    /// <param name="day">Its day.</param>
    /// <param name="line">From 1, through all kinds.</param>
    public static string OfLine(Instance day, int line) =>
        day.Production.Lines.ElementAtOrDefault(line - 1) is not { Name: { } name } kind ? $"Line {Figure.Of(line)}"
        : kind.Count == 1 ? name
        : $"{name} {Figure.Of(day.Production.Lines.Take(line).Count(other => other.Name == name))}";

    /// <summary>The first few of each type, and their drivers.</summary>
    public static IEnumerable<string> OfFleet(IEnumerable<Fleet> types) => types.SelectMany(
        type => Enumerable.Range(1, Math.Min(MostOfAType, type.Count ?? 2)).Select(number => Of(type, number))
            .Concat(type.Drivers));

    /// <summary>By its name or its driver's, whatever the case and the spaces. Null unless that fits just one.</summary>
    public static VehicleId? FindVehicle(IReadOnlyList<Fleet> types, string text)
    {
        var key = KeyOf(text);
        IEnumerable<VehicleId> Numbered(Fleet type) =>
            from word in type.Name is not null ? [KeyOf(type.Name), .. types.Count == 1 ? [""] : Array.Empty<string>()]
                : WordsForAnyVehicle
            let number = key.StartsWith(word, StringComparison.Ordinal)
                && int.TryParse(key[word.Length..], out var rest) ? rest : 0
            where number >= 1 && !(number > type.Count)
            select new VehicleId(type.Name, number);
        IEnumerable<VehicleId> Driven(Func<string, bool> fits) =>
            from type in types
            from driver in type.Drivers.Index()
            where fits(driver.Item) && !(driver.Index >= type.Count)
            select new VehicleId(type.Name, driver.Index + 1);
        IEnumerable<VehicleId>[] ways =
        [
            types.Where(type => type is { Count: 1, Name: { } name } && KeyOf(name) == key)
                .Select(type => new VehicleId(type.Name, 1)),
            types.SelectMany(Numbered),
            Driven(name => KeyOf(name) == key),
            Driven(name => name.Split(' ').Any(word => word != "" && KeyOf(word) == key)),
        ];
        return ways.Select(found => found.Take(2).ToList()).FirstOrDefault(found => found.Count > 0) is [var only] ? only : null;
    }

    /// <summary>By its name or as "line 2"; from 1.</summary>
    public static int? FindLine(Instance day, string text) => Enumerable.Range(1, day.Lines).Cast<int?>()
        .OrderBy(line => KeyOf(OfLine(day, line!.Value)) != KeyOf(text))
        .FirstOrDefault(line => KeyOf(text) == KeyOf(OfLine(day, line!.Value)) || KeyOf(text) == $"line{line}");

    /// <summary>
    /// Finds the id that a text means, whatever its case, accents and spaces. It gives the text where that fits none, or two.
    /// </summary>
    public static Func<string, string> OrderFinder(Instance day)
    {
        var ids = day.Customers.ToLookup(order => KeyOf(order.Id), order => order.Id);
        return text => ids[KeyOf(text)].Take(2).ToList() is [var only] ? only : text;
    }

    private static string KeyOf(string text) => string.Concat(Accents.Fold(text).Where(letter => !" _#-".Contains(letter)));
}
