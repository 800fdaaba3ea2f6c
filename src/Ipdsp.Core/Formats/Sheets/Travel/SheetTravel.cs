namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Works out a sheet's travel times and costs: from its tables, or else from its positions.</summary>
internal sealed class SheetTravel(InputFile file, Places places, InstanceOptions options, string? planeUnit)
{
    private TravelTable? distances;

    /// <summary>By node, all or none. On a plane they are scaled so that a distance is a time.</summary>
    private Point?[] Positions { get; set; } = [];

    public Travel Times { get; private set; } = Travel.Euclidean();

    /// <summary>Null if cost is time.</summary>
    public Travel? Costs { get; private set; }

    /// <summary>In km/h; null unless every time is a distance at this speed.</summary>
    public double? Speed { get; private set; }

    /// <summary>False while the places are in doubt, so that no server is asked in vain.</summary>
    public bool MayFetch { get; init; } = true;

    /// <summary>Divides the times of a routing server.</summary>
    public double Pace { get; init; } = 1;

    /// <summary>Whether the times are those of a routing server.</summary>
    public bool IsFetched { get; private set; }

    public SheetTravel From(List<TravelTable> tables, CostRates? rates)
    {
        IsFetched = options.Roads is { } server
            && FetchedRoads.AreWanted(server, file, places.IsOnGlobe, tables.Count > 0, hasSpeed: options.Speed is not null);
        if (IsFetched && !(MayFetch && places.AreAllPlaced))
        {
            return this;
        }

        if (IsFetched)
        {
            tables = FetchedRoads.Tables(options.Roads!, file, places);
            tables[0].SpeedUp(Pace);
        }

        tables.ForEach(table => table.Settle(options));
        (var times, distances) = (Single(tables, ofDistances: false), Single(tables, ofDistances: true));
        Speed = times is null ? options.Speed : null;
        if (times is not null && options.Speed is not null && (options.Matrix is not null || IsFetched))
        {
            file.Warn($"The speed has no effect, since {(IsFetched ? "the server" : "the table")} says how long travel takes.");
        }

        var isOnPlane = tables.Count == 0 && !places.IsOnGlobe;
        var scale = isOnPlane && Speed is { } speed ? 60 / Positive(speed) * KilometresPerUnit() : 1;
        if (isOnPlane && Speed is not null && planeUnit is null)
        {
            file.Warn("With --speed, x and y are taken as kilometres.");
        }

        Positions = [.. Enumerable.Range(0, places.Count).Select(node =>
            places.AreAllPlaced && places[node].Position is { } at ? new Point(at.X * scale, at.Y * scale) : default(Point?))];
        Times = Overlay.Rounded(TimesFrom(times), options, file);
        Costs = rates is null || !(tables.Count > 0 || places.AreAllPlaced) ? null : CostsAt(rates);
        var travel =
            IsFetched ? "by road" : times is not null ? "by the table" : Speed is null ? "a minute for each unit of x and y"
            : $"{(distances is null ? "as the crow flies" : "by the table")} at {Figure.Of(Speed.Value)} km/h";
        var cost = rates is null ? "minutes of driving"
            : $"{Figure.Of(rates.PerKm)} per km and {Figure.Of(rates.PerHour)} per hour of driving";
        file.Explain($"Travel is {travel}. Cost is {cost}, plus the vehicles' fixed costs.");
        return this;
    }

    /// <summary>The orders at their positions, on these roads.</summary>
    public Instance DayOf(IEnumerable<Customer> orders, List<Fleet> types, Production? production, IEnumerable<string?> plantIds)
    {
        var plants = plantIds.Select((id, index) => new Plant(Positions[index]) { Id = places.Plants > 1 ? id : null });
        var placed = orders.Select((order, index) => order with { Position = Positions[places.Plants + index] });
        var lengths = types.Exists(type => type.MaxDistance is not null) ? Kilometres() : null;
        return file.Naming(
            () => new Instance(file.Stem, placed, types[0], options.ShelfLife, null, Times, Costs, lengths, production, plants)
            {
                TimeUnit = Duration.Minutes,
                VehicleTypes = types,
            }.OnTheGlobe(IsFetched));
    }

    private static TravelTable? Single(List<TravelTable> tables, bool ofDistances) =>
        tables.FindAll(table => table.IsDistance == ofDistances) switch
        {
            [var first, var second, ..] => throw second.Ask(
                $"This holds {(ofDistances ? "distances" : "times")}, and so does {first.Source}.",
                new Answer("Leave one out", Setting.Placeholder("ignore", "SHEET"))),
            var found => found.FirstOrDefault(),
        };

    private double Positive(double speed) => speed > 0 ? speed : throw file.Fault("The speed must be a positive number.");

    private double RequireSpeed(string why) =>
        Positive(Speed ?? throw file.Ask(why, new Answer("Give the speed", Setting.Placeholder("speed"))));

    private Travel Matrix(Func<int, double> entry) => places.Count > Limits.CustomersWithMatrix + 1
        ? throw file.Fault(Refusals.MatrixTooLarge)
        : file.Naming(() => Travel.Adopt([.. Enumerable.Range(0, places.Count * places.Count).Select(entry)], places.Count));

    private Travel TimesFrom(TravelTable? times)
    {
        if (times is not null || (distances is null && !places.IsOnGlobe))
        {
            return times is null ? Times : times.File.Naming(() => Travel.Adopt(times.Entries, places.Count));
        }

        var speed = RequireSpeed(distances is null
            ? "Latitude and longitude do not say how long travel takes. Give --speed in km/h, --matrix or --osrm."
            : $"{distances.Source} holds distances, which do not say how long travel takes. Give --speed in km/h.");
        return distances is null ? file.Naming(() => Travel.GreatCircle(speed / 60))
            : Matrix(pair => distances.Entries[pair] * 60 / speed);
    }

    private Travel CostsAt(CostRates rates)
    {
        if (distances is null && rates.PerKm > 0 && Times.IsMatrix)
        {
            throw file.Ask(
                "A cost per km needs distances, but the table has only times.",
                new Answer("Give them", Setting.Placeholder("distances")));
        }

        var perMinute = distances is not null || rates.PerKm == 0 ? rates.PerHour / 60
            : rates.PerMinute(RequireSpeed("A cost per km needs x and y as distances. Give --speed in km/h."));
        Point[] points = [.. Positions.Select(position => position ?? default)];
        return Times.Speed is { } perUnit && perMinute > 0 ? Travel.GreatCircle(perUnit / perMinute) : Matrix(pair =>
        {
            var (minutes, kilometres) =
                (Times.Between(pair / places.Count, pair % places.Count, points), distances?.Entries[pair] ?? 0);
            return double.IsFinite(minutes + kilometres) ? (perMinute * minutes) + (rates.PerKm * kilometres)
                : double.PositiveInfinity;
        });
    }

    // Beside a table of times, straight lines would let a vehicle drive too far.
    /// <summary>For a longest distance; null where the positions give them.</summary>
    public Travel? Kilometres()
    {
        if (distances is null && Times.IsMatrix)
        {
            throw file.Ask(
                "A longest distance needs distances, but the table has only times.",
                new Answer("Give them", Setting.Placeholder("distances")));
        }

        Point[] points = [.. Positions.Select(position => position ?? default)];
        var perUnit = distances is not null || places.IsOnGlobe ? 1 : Speed / 60 ?? KilometresPerUnit();
        return distances is not null ? Matrix(pair => distances.Entries[pair])
            : perUnit == 1 ? null
            : Matrix(pair => perUnit * Travel.Euclidean().Between(pair / places.Count, pair % places.Count, points));
    }

    private double KilometresPerUnit() => Units.KilometresIn(planeUnit ?? "km")
        ?? throw file.Fault($"With --speed, x and y must be in km, m or miles, but are in {Quote.Of(planeUnit)}.");
}
