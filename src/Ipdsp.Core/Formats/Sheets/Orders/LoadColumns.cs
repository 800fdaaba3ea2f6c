namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Chooses the columns of demand, and pairs each with a column of capacity.</summary>
internal static class LoadColumns
{
    private static readonly Dictionary<string, string> MeasureWords = new[]
    {
        "weight wt wgt peso gewicht poids payload nutzlast kg lbs", "volume volumen m3 cbm litres liters",
        "pallets pallet palets paletes paletten palettes", "boxes cajas caixas kartons", "crates kisten caisses",
        "trays bandejas",
    }.Select(words => words.Split(' ')).SelectMany(words => words, (words, word) => KeyValuePair.Create(word, words[0]))
        .ToDictionary();

    /// <summary>Null if the header does not say.</summary>
    public static string? MeasureOf(Heading heading) => Units.OfLoad(heading.Unit)?.Measure
        ?? HeaderWords.Split(heading.Text).Select(MeasureWords.GetValueOrDefault).FirstOrDefault(measure => measure is not null);

    /// <param name="choice">The orders' columns.</param>
    /// <param name="carried">What the vehicles' capacities measure.</param>
    public static List<Column> Choose(ColumnChoice choice, IReadOnlyList<string?> carried)
    {
        var found = choice.Candidates(Role.Demand);
        if (found.FindAll(heading =>
            heading.IsGiven || choice.Cells(heading.Column).Any(cell => cell.Text != "0")) is [_, ..] filled)
        {
            found = filled;
        }

        var matched =
            carried.Select(measure => found.FindAll(heading => measure is not null && MeasureOf(heading) == measure)).ToList();
        var chosen = found is [{ IsGiven: true }, ..] ? found
            : matched.Count > 0 && matched.TrueForAll(same => same.Count == 1) ? matched.ConvertAll(same => same[0])
            : Limited(found, matched, choice) is [_, _, ..] several ? AskOfSeveral(several, choice)
            : found.FindAll(heading => heading.Rank % Heading.Loose == 0) is [_] demand ? demand
            : found is [var only] && !IsMoney(only, choice) ? found
            : Ask(found, choice);
        return chosen.Count <= Limits.Measures ? chosen.ConvertAll(choice.Use)
            : throw choice.Header.Fault($"There are {chosen.Count} columns of demand, but the limit is {Limits.Measures}.");
    }

    /// <summary>For each load, its capacity and what turns that into the load's unit.</summary>
    public static List<(Column Column, double Scale)> CapacitiesFor(IReadOnlyList<Column> loads, ColumnChoice vehicles)
    {
        var (found, measures) =
            (vehicles.Candidates(Role.Capacity), loads.Select(load => MeasureOf(load.Heading)).DefaultIfEmpty().ToList());
        var matched = measures.ConvertAll(measure => found.FindAll(heading => MeasureOf(heading) == measure));
        var chosen = found is not [{ IsGiven: true }, ..] && matched.TrueForAll(same => same.Count == 1)
            && measures.Distinct().Count() == measures.Count
            ? matched.ConvertAll(same => same[0])
            : found;
        var clashes = chosen.Zip(measures)
            .Any(pair => !pair.First.IsGiven && (MeasureOf(pair.First) ?? pair.Second) != (pair.Second ?? MeasureOf(pair.First)));
        if (chosen.Count != measures.Count || clashes)
        {
            var names = Prose.List([.. loads.Select(load => load.Heading.Quoted).DefaultIfEmpty("the orders")]);
            vehicles.Ask(
                found,
                $"It is not clear which column holds the capacity for {names}. " +
                    $"Say so with --column, once for each. The columns are {vehicles.Header.ListColumns()}.",
                found.Count >= measures.Count ? [.. found.Take(measures.Count).Select(heading => heading.As())]
                    : [GivenColumn.Unknown(Role.Capacity)]);
        }

        static double? Size(Heading? heading) => Units.OfLoad(heading?.Unit)?.Size;
        return [.. chosen.Take(measures.Count).Select((heading, index) => (vehicles.Use(heading),
            MeasureOf(heading) == measures[index] ? Size(heading) / Size(loads.ElementAtOrDefault(index)?.Heading) ?? 1 : 1))];
    }

    // To take the plain quantity alone would pass over a load for which the vehicles state a limit.
    private static List<Heading> Limited(List<Heading> found, List<List<Heading>> matched, ColumnChoice choice) =>
    [
        .. found.Where(heading => MeasureOf(heading) is null && !IsMoney(heading, choice)).Take(1),
        .. matched.Where(same => same.Count == 1).Select(same => same[0]).Distinct(),
    ];

    private static List<Heading> AskOfSeveral(List<Heading> loads, ColumnChoice choice)
    {
        choice.Ask(
            loads,
            $"The vehicles have several capacities, and {Prose.List(loads.ConvertAll(load => load.Quoted))} could each be " +
                "a load. Give --column demand=HEADER once for each that the plan must keep to.",
            [.. loads.Select(load => load.As())]);
        return loads;
    }

    private static bool IsMoney(Heading heading, ColumnChoice choice) =>
        heading.Unit is "€" or "$" or "£" or "eur" or "usd" or "gbp"
        || choice.Cells(heading.Column).Any(cell => cell.Text.AsSpan().ContainsAny('€', '$', '£'))
        || (HeaderWords.Of(heading.Text) is { Words: [.., "amount"], Unit: null }
            && choice.Cells(heading.Column).Any(cell => TypedNumber.Parse(cell.Text)?.Mark is not null));

    private static List<Heading> Ask(List<Heading> found, ColumnChoice choice)
    {
        var likeliest = found.Find(heading => !IsMoney(heading, choice));
        var names = Prose.List(found.ConvertAll(heading => heading.Quoted));
        choice.Ask(
            found,
            found.Count switch
            {
                0 => "No column holds the demand. Name it with --column, or count each order alike with --demand. " +
                    $"The columns are {choice.Header.ListColumns()}.",
                1 => $"The column {names} looks like money. Say which column is the load with --column, or give --demand.",
                _ =>
                    $"{(found.Count == 2 ? "Both" : "Each of")} {names} could be the load. Choose with --column demand=HEADER. " +
                    "To keep to several, give that and --capacity once for each.",
            },
            likeliest?.As() ?? GivenColumn.Unknown(Role.Demand));
        return likeliest is null ? [] : [likeliest];
    }
}
