namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Pairs each load with a column of capacity.</summary>
internal static class CapacityColumns
{
    /// <summary>For each load, its capacity and what turns that into the load's unit.</summary>
    public static List<(Column Column, double Scale)> For(IReadOnlyList<LoadMeasure> loads, ColumnChoice vehicles)
    {
        var (header, found) = (vehicles.Header, vehicles.Candidates(Role.Capacity));
        var measures = loads.Select(load => Measures.Of(load.Heading)).DefaultIfEmpty().ToList();
        var matched = measures.Distinct().SelectMany(measure => Measures.Sole(found, measure)).ToList();
        var chosen = !header.IsGiven(Role.Capacity) && matched.Count == measures.Count ? matched : found;
        bool Clashes(Heading capacity, string? measure) =>
            !capacity.IsGiven && measure is not null && (Measures.Of(capacity) ?? measure) != measure;
        if (chosen.Count != measures.Count || chosen.Zip(measures, Clashes).Contains(true))
        {
            var names = loads.Count == 0 ? "the orders" : Quote.List(loads.Select(load => load.Heading.Text));
            header.Report(
                $"It is not clear which column holds the capacity for {names}. " +
                    $"Name one for each load. The columns are {header.ListColumns()}.",
                found.Count < measures.Count ? [new("Name it", GivenColumn.Unknown(Role.Capacity))]
                    : measures.Count == 1 ? [.. found.Select(heading => header.Use(Role.Capacity, heading.Column))]
                    : [new("In this order",
                        [.. found.Take(measures.Count).Select(heading => header.As(Role.Capacity, heading.Column))])]);
        }

        vehicles.Settle(Role.Capacity);
        return [.. chosen.Take(measures.Count).Select((heading, index) =>
            (vehicles.Use(heading), Units.Ratio(heading.Unit, loads.ElementAtOrDefault(index)?.Heading.Unit) ?? 1))];
    }
}
