namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The times or the distances between the places of a day.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="File">Where it is from.</param>
/// <param name="Entries">Row by row, in minutes or kilometres; infinite or NaN where there is no road.</param>
/// <param name="Unit">What the table held.</param>
/// <param name="Shape">What else there is to say of how it was read.</param>
internal sealed record TravelTable(string Source, InputFile File, double[] Entries, TravelUnit Unit, string Shape = "")
{
    // Slower than 2 km/h.
    private const double MostMinutesPerKilometre = 30;

    public bool IsDistance => Unit.IsDistance == true;

    /// <summary>Refuses a table that cannot be meant as it was read, and says how it was.</summary>
    public void Settle(Places places, InstanceOptions options)
    {
        Entries.AsSpan().Replace(double.NaN, double.PositiveInfinity);
        var perKilometre = PerKilometre(places);
        var guess = IsDistance ? perKilometre switch { > 200 => "m", < 1 => "mi", _ => "km" } : perKilometre > 500 ? "m" : "s";
        var question = Unit.Name is null && IsDistance ? "The table holds distances, but does not say in which unit."
            : Unit.Name is null && perKilometre > MostMinutesPerKilometre ? "As minutes, these would be slower than walking."
            : options.MatrixUnits.Count == 0 && !Entries.AsSpan().ContainsAnyExcept(0)
            ? "Every entry is 0. Fill the table in, unless that is meant."
            : null;
        if (question is not null)
        {
            var cure = new Cure("matrixUnit", Entries.AsSpan().ContainsAnyExcept(0) ? guess : null);
            throw new InputException($"{Source}: {question} Give its unit with --matrix-unit.") { Cures = [cure] };
        }

        RequireRoads(places);
        if (Unit.IsDistance is null)
        {
            File.Warn("The table names no unit, so it is read as minutes. If it holds anything else, give --matrix-unit.");
        }

        File.OnReading?.Invoke(
            $"{Source}: {(IsDistance ? "Distances" : "Travel times")} in {Unit.Name ?? Duration.Minutes}{Shape}.");
    }

    private static void RequireReach(InputFile file, Places places, string way, Func<int, int, double> time)
    {
        var unreached = Enumerable.Range(1, places.Count - 1).ToHashSet();
        var frontier = new Stack<int>([0]);
        while (frontier.TryPop(out var from))
        {
            foreach (var to in unreached.Where(to => double.IsFinite(time(from, to))).ToList())
            {
                unreached.Remove(to);
                frontier.Push(to);
            }
        }

        if (unreached.Count > 0)
        {
            var names = Prose.List([.. unreached.Order().Select(places.Name)], most: 10);
            throw file.Fault($"No road leads {way} {names}: the entries are null or empty. Mend them, or give --leave-out.");
        }
    }

    private double? PerKilometre(Places places)
    {
        var ratios = !places.IsOnGlobe || !places.AreAllPlaced ? [] : Enumerable.Range(1, places.Count - 1)
            .Select(node => Entries[node] / StrayPositions.Between(places[0].Position!.Value, places[node].Position!.Value))
            .Where(double.IsFinite).Order().ToList();
        return ratios.Count > 0 ? ratios[ratios.Count / 2] : null;
    }

    private void RequireRoads(Places places)
    {
        if (Entries.AsSpan().IndexOf(double.PositiveInfinity) is >= 0 and var first)
        {
            RequireReach(File, places, "from the plant to", (from, to) => Entries[(from * places.Count) + to]);
            RequireReach(File, places, "back to the plant from", (from, to) => Entries[(to * places.Count) + from]);
            File.Warn($"There is no road from {places.Name(first / places.Count)} to {places.Name(first % places.Count)}. " +
                $"No plan takes such a leg ({Entries.AsSpan().Count(double.PositiveInfinity)} in all).");
        }
    }
}
