namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Tables of travel from a routing server.</summary>
internal static class FetchedRoads
{
    /// <summary>Whether the server is to be asked. One that was named for this input is, or else that is a fault.</summary>
    /// <param name="hasTables">Whether the input has its own tables of travel.</param>
    public static bool AreWanted(RoadServer server, InputFile file, bool isOnGlobe, bool hasTables, bool hasSpeed) =>
        !server.IsDemanded ? isOnGlobe && !hasTables && !hasSpeed
        : hasTables ? throw file.Fault("A table says how long travel takes, and so would --osrm. Give one of them.")
        : isOnGlobe ? true
        : throw file.Fault("--osrm needs the latitude and the longitude of every place.");

    /// <summary>One of times and one of distances.</summary>
    public static List<TravelTable> Tables(RoadServer server, InputFile file, Places places)
    {
        if (places.Count > Limits.CustomersWithMatrix + 1)
        {
            throw file.Fault(Refusals.MatrixTooLarge);
        }

        var (minutes, kilometres) = server.Table(
            [.. Enumerable.Range(0, places.Count).Select(node => places[node].Position!.Value)],
            (node, away) => file.Fault(
                $"The nearest road that {server.Name} knows is {Figure.Of(Math.Round(away, 1))} km from {places.Name(node)}. "
                + "Mend its position, or see that the server's map covers it."));
        return [Of(minutes, Duration.Minutes), Of(kilometres, "km")];

        TravelTable Of(double[] entries, string unit)
        {
            var table = new TravelTable("The routing server", file, places, TravelUnit.Named(unit)!);
            entries.CopyTo(table.Entries);
            return table;
        }
    }

    /// <summary>
    /// An instance whose travel is by the great circle, on the server's roads if that was named for it. Costs by the great circle
    /// become costs by the kilometre of road. One that has such roads already keeps them.
    /// </summary>
    public static Instance For(Instance day, RoadServer? server, InputFile file)
    {
        if (server is not { IsDemanded: true } || day is { IsOnGlobe: true, TravelTimes.IsMatrix: true }
            || !AreWanted(server, file, day.IsOnGlobe, day.TravelTimes.IsMatrix, hasSpeed: true))
        {
            return day;
        }

        var seconds = Duration.SecondsIn(day.TimeUnit ?? Duration.Minutes)
            ?? throw file.Fault($"--osrm needs times in s, min or h, but the instance's are in {Quote.Of(day.TimeUnit)}.");
        var ids = day.Plants.Select(plant => plant.Id ?? "plant").Concat(day.Customers.Select(order => order.Id));
        var places = new Places([.. ids.Select((id, node) => new Place(id, node, day.PositionOf(node), [id]))], [], true, null)
        {
            Plants = day.Plants.Count,
        };
        var tables = Tables(server, file, places);
        tables.ForEach(table => table.Settle(new()));
        Travel Scaled(int table, double factor) =>
            Travel.Adopt(Array.ConvertAll(tables[table].Entries, entry => entry * factor), places.Count);
        var times = Scaled(0, 60 / seconds);
        return day.OnRoads(
            times,
            day.TravelCosts == day.TravelTimes ? times
                : day.TravelCosts.Speed is { } perUnit ? Scaled(1, 1 / perUnit) : day.TravelCosts,
            day.Distances is { Speed: null } ? day.Distances
                : day.Rules.HasFlag(Rules.MaxDistance) ? Scaled(1, 1 / (day.Distances?.Speed ?? 1)) : null);
    }
}
