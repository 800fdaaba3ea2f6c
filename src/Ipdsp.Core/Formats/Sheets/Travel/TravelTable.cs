namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The times or the distances between the places of a day.</summary>
/// <param name="source">What messages call it.</param>
/// <param name="unit">What the table held.</param>
internal sealed class TravelTable(string source, InputFile file, Places places, TravelUnit unit)
{
    // Slower than 2 km/h.
    private const double MostMinutesPerKilometre = 30;

    // Roads are seldom longer than this for each kilometre as the crow flies.
    private const double MostDetour = 1.6;

    // Above these entries for each kilometre, metres are the likelier unit: than kilometres, and than seconds at a crawl.
    private const double MetresOverKilometres = 200;
    private const double MetresOverSeconds = 500;

    // Two orders at one address may differ so much, in kilometres, minutes and share. Less would ask about neighbours' real 0s.
    private const double SameKilometres = 1;
    private const double SameMinutes = 2;
    private const double SameShare = 0.1;

    // Two places are compared by their entries from so many others. More would cost time on each 0 of a large table.
    private const int Compared = 40;

    // Whether a person may have filled it in, and put 0 for what was not measured.
    private readonly bool isTyped;

    public TravelTable(Table table, Places places, TravelUnit unit)
        : this(table.Name, table.File, places, unit) => isTyped = true;

    public string Source => source;

    public InputFile File => file;

    /// <summary>Row by row, in minutes or kilometres; infinite or NaN where there is no road.</summary>
    public double[] Entries { get; private set; } = new double[places.Count * places.Count];

    /// <summary>What else there is to say of how it was read.</summary>
    public string Shape { get; set; } = "";

    public bool IsDistance => unit.IsDistance == true;

    public IEnumerable<(int From, int To)> Pairs => Enumerable.Range(0, Entries.Length).Select(PairAt);

    public ref double this[int from, int to] => ref Entries[(from * places.Count) + to];

    public void SpeedUp(double factor) => Entries = Array.ConvertAll(Entries, minutes => minutes / factor);

    /// <summary>Fills a half that is all blank, or all 0, from the other half; false if it is no such half.</summary>
    public bool Mirror(Func<int, int, bool> isInHalf)
    {
        var half = Pairs.Where(pair => isInHalf(pair.From, pair.To));
        var isEmpty = half.All(pair => double.IsNaN(this[pair.From, pair.To]))
            || (places.Count > 2 && half.All(pair => this[pair.From, pair.To] == 0));
        if (!isEmpty || !half.Any(pair => this[pair.To, pair.From] > 0))
        {
            return false;
        }

        foreach (var (from, to) in half)
        {
            this[from, to] = this[to, from];
        }

        return true;
    }

    /// <summary>Refuses a table that cannot be meant as it was read, and says how it was.</summary>
    public void Settle(InstanceOptions options)
    {
        Entries.AsSpan().Replace(double.NaN, double.PositiveInfinity);
        var isEmpty = !Entries.AsSpan().ContainsAnyExcept(0);
        RequireUnit(isEmpty, isGiven: options.MatrixUnits.Count > 0);
        if (isTyped && !isEmpty && options.ZeroIsNoRoad != false)
        {
            SettleZeros(areNoRoads: options.ZeroIsNoRoad == true);
        }

        if (Entries.AsSpan().IndexOf(double.PositiveInfinity) is >= 0 and var first)
        {
            RequireReach("from the plant to", (from, to) => this[from, to]);
            RequireReach("back to the plant from", (from, to) => this[to, from]);
            file.Warn($"There is no road {places.Way(PairAt(first).From, PairAt(first).To)}. " +
                $"No plan takes such a leg ({Entries.AsSpan().Count(double.PositiveInfinity)} in all).");
        }

        if (unit.IsDistance is null)
        {
            file.Warn("The table names no unit, so it is read as minutes. If it holds anything else, give --matrix-unit.");
        }

        file.OnReading?.Invoke(
            $"{source}: {(IsDistance ? "Distances" : "Travel times")} in {unit.Name ?? Duration.Minutes}{Shape}.");
    }

    public InputException Ask(string question, params Answer[] choices) => new Question(source, question, choices).Fault();

    private (int From, int To) PairAt(int index) => Math.DivRem(index, places.Count);

    private void RequireUnit(bool isEmpty, bool isGiven)
    {
        var ratios = Enumerable.Range(1, places.AreAllPlaced ? places.Count - 1 : 0)
            .Select(node => Entries[node] / places.Kilometres(0, node)).Where(ratio => ratio < double.PositiveInfinity).ToList();
        var perKilometre = ratios.Order().ElementAtOrDefault(ratios.Count / 2);
        var guess = IsDistance ? perKilometre switch { > MetresOverKilometres => "m", < 1 => "mi", _ => "km" }
            : perKilometre switch { > MetresOverSeconds => "m", < MostDetour => "km", _ => "s" };
        var question = unit.Name is null && IsDistance ? "The table holds distances, but does not say in which unit."
            : unit.Name is null && perKilometre > MostMinutesPerKilometre ? "As minutes, these would be slower than walking."
            : unit.IsDistance is null && perKilometre is >= 1 and < MostDetour ? "The table names no unit, and could be in km."
            : !isGiven && isEmpty ? "Every entry is 0. Fill the table in, unless that is meant."
            : null;
        if (question is not null)
        {
            var units = TravelUnit.All.Where(each => !IsDistance || each.IsDistance == true).OrderBy(each => each.Name != guess);
            throw Ask(question, isEmpty ? [new("Give its unit", Setting.Placeholder("matrixUnit"))]
                : [.. units.Select(each => new Answer($"It is in {each.Name}", "matrixUnit", each.Name!))]);
        }
    }

    private void SettleZeros(bool areNoRoads)
    {
        var slack = IsDistance ? SameKilometres : SameMinutes;
        bool Differ(double one, double other) => one > 0 && other > 0 && double.IsFinite(one + other)
            && Math.Abs(one - other) > Math.Max(slack, SameShare * Math.Max(one, other));

        // Two orders at one address are as far from every other place.
        bool LieApart(int from, int to) => this[to, from] > slack || places.Kilometres(from, to) > SameKilometres
            || Enumerable.Range(0, Math.Min(places.Count, Compared)).Any(other => Differ(this[other, from], this[other, to]));
        var unmeasured = Enumerable.Range(0, Entries.Length).Where(index => Entries[index] == 0).Select(PairAt)
            .Where(pair => pair.From != pair.To && LieApart(pair.From, pair.To));
        foreach (var (from, to) in areNoRoads ? [.. unmeasured] : unmeasured)
        {
            this[from, to] = areNoRoads ? double.PositiveInfinity : throw Ask(
                $"The entry {places.Way(from, to)} is 0, though they lie apart.",
                new("Such a 0 was not measured, and is no road", "matrixZero", "no-road"),
                new("Such a road takes nothing", "matrixZero", "free"));
        }
    }

    private void RequireReach(string way, Func<int, int, double> time)
    {
        var (reached, unreached) =
            (Enumerable.Range(0, places.Plants).ToList(), Enumerable.Range(places.Plants, places.Count - places.Plants).ToList());
        for (var next = 0; next < reached.Count; next++)
        {
            bool IsNeighbour(int to) => double.IsFinite(time(reached[next], to));
            reached.AddRange(unreached.FindAll(IsNeighbour));
            unreached.RemoveAll(IsNeighbour);
        }

        if (unreached.Count > 0)
        {
            var names = Prose.List(unreached.ConvertAll(places.Name), most: 10);
            throw file.Fault($"No road leads {way} {names}: the entries are null or empty. Mend them, or give --leave-out.");
        }
    }
}
