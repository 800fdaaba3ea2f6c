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

    // Roads are seldom longer than this for each kilometre as the crow flies.
    private const double MostDetour = 1.6;

    // How many other places are asked whether two lie apart.
    private const int Witnesses = 40;

    private static readonly string[] TimeUnits = ["min", "s", "h"];
    private static readonly string[] DistanceUnits = ["km", "m", "mi"];

    /// <summary>Whether a person may have filled it in, and put 0 for what was not measured.</summary>
    public bool IsTyped { get; init; }

    public bool IsDistance => Unit.IsDistance == true;

    /// <summary>Refuses a table that cannot be meant as it was read, and says how it was.</summary>
    public void Settle(Places places, InstanceOptions options)
    {
        Entries.AsSpan().Replace(double.NaN, double.PositiveInfinity);
        var perKilometre = PerKilometre(places);
        var guess = IsDistance ? perKilometre switch { > 200 => "m", < 1 => "mi", _ => "km" }
            : perKilometre switch { > 500 => "m", < MostDetour => "km", _ => "s" };
        var isEmpty = !Entries.AsSpan().ContainsAnyExcept(0);
        var question = Unit.Name is null && IsDistance ? "The table holds distances, but does not say in which unit."
            : Unit.Name is null && perKilometre > MostMinutesPerKilometre ? "As minutes, these would be slower than walking."
            : Unit.IsDistance is null && perKilometre is >= 1 and < MostDetour ? "The table names no unit, and could be in km."
            : options.MatrixUnits.Count == 0 && isEmpty ? "Every entry is 0. Fill the table in, unless that is meant."
            : null;
        if (question is not null)
        {
            var units = (IsDistance ? DistanceUnits : [.. TimeUnits, .. DistanceUnits]).OrderBy(unit => unit != guess);
            throw Ask(question, isEmpty ? [new("Give its unit", Setting.Placeholder("matrixUnit"))]
                : [.. units.Select(unit => new Answer($"It is in {unit}", new OptionValue("matrixUnit", unit)))]);
        }

        SettleZeros(places, isEmpty ? false : options.ZeroIsNoRoad);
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

    private InputException Ask(string question, params Answer[] choices) => new Question(Source, question, choices).Fault();

    private void SettleZeros(Places places, bool? areNoRoads)
    {
        var (size, slack) = (places.Count, IsDistance ? 1.0 : 2.0);
        double At(int from, int to) => Entries[(from * size) + to];
        bool Differ(double one, double other) => one > 0 && other > 0 && double.IsFinite(one + other)
            && Math.Abs(one - other) > Math.Max(slack, 0.1 * Math.Max(one, other));

        // Two orders at one address are as far from every other place.
        bool LieApart(int from, int to) => At(to, from) > slack
            || Enumerable.Range(0, Math.Min(size, Witnesses)).Any(other => Differ(At(other, from), At(other, to)))
            || (places.IsOnGlobe && (places[from].Position, places[to].Position) is ({ } one, { } another)
                && StrayPositions.Between(one, another) > 1);
        var unmeasured = Enumerable.Range(0, IsTyped && areNoRoads != false ? Entries.Length : 0)
            .Where(pair => Entries[pair] == 0 && pair / size != pair % size && LieApart(pair / size, pair % size));
        if (areNoRoads is null && unmeasured.FirstOrDefault(-1) is >= 0 and var first)
        {
            throw Ask(
                $"The entry from {places.Name(first / size)} to {places.Name(first % size)} is 0, though they lie apart.",
                new Answer("Such a 0 was not measured, and is no road", new OptionValue("matrixZero", "no-road")),
                new Answer("Such a road takes nothing", new OptionValue("matrixZero", "free")));
        }

        unmeasured.ToList().ForEach(pair => Entries[pair] = double.PositiveInfinity);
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
