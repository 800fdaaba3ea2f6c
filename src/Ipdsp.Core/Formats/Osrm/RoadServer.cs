using System.Security.Cryptography;

namespace Ipdsp.Core.Formats;

/// <summary>An OSRM server that the user or a host's owner has named. No file and no manifest can name one.</summary>
/// <param name="Address">Before "/table/v1". It may hold a password or a key, which no message repeats.</param>
/// <param name="Store">Keeps what the server has given, so that it is asked only about new places.</param>
[Experimental(Unstable.Id)]
public sealed record RoadServer(Uri Address, IRoadStore Store)
{
    /// <summary>What an address must be, to follow a subject.</summary>
    public const string Rule = "must be the address of an OSRM server, such as http://127.0.0.1:5000";

    // What OSRM's route service takes by default is 500. A longer address may not pass a proxy.
    private const int MostWaypoints = 100;

    /// <summary>
    /// Whether it was named for this very input. If not, it serves only where nothing says how long travel takes.
    /// </summary>
    public bool IsDemanded { get; init; }

    /// <summary>How long one answer may take.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Is told the share of a table that is there.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Ends the requests.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>What messages call it.</summary>
    public string Name => Client.Name;

    private OsrmClient Client => new(Address, Patience, Cancellation);

    /// <summary>Null if the text breaks the <see cref="Rule"/>.</summary>
    public static Uri? AddressIn(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;

    /// <summary>The course of the road through some places, for a map.</summary>
    /// <exception cref="InputException">The server gives none.</exception>
    public IReadOnlyList<Point> Course(IReadOnlyList<Point> places)
    {
        if (places.Count > MostWaypoints)
        {
            return [.. Course([.. places.Take(MostWaypoints)]), .. Course([.. places.Skip(MostWaypoints - 1)])];
        }

        var answer = Client.Get("route", places, "geometries=geojson&continue_straight=false&generate_hints=false");
        List<Point> course = [.. answer?["routes"].At(0)["geometry"]["coordinates"].Items()
            .Select(point => point.Numbers() is [>= -180 and <= 180 and var east, >= -90 and <= 90 and var north]
                ? new Point(east, north) : default(Point?)).OfType<Point>() ?? []];
        return course.Count > 0 ? course : throw Client.Fault("gave no course for a route");
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Minutes and kilometres between some places, row by row; infinite where there is no road.</summary>
    /// <param name="places">Some may be alike.</param>
    /// <param name="offRoad">Words the fault of a place that lies so many kilometres from any road.</param>
    internal (double[] Minutes, double[] Kilometres) Table(IReadOnlyList<Point> places, Func<int, double, InputException> offRoad)
    {
        var rounded = places.Select(place => new Point(Math.Round(place.X, 6), Math.Round(place.Y, 6))).ToList();
        var distinct = rounded.Distinct().ToList();
        var numbers = rounded.ConvertAll(distinct.IndexOf);
        var name = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Name + Address.Query)))[..16];
        var known = new KnownRoads(Store.Read(name), distinct, DateOnly.FromDateTime(DateTime.UtcNow));
        var requests = new TableRequests(Client, known, distinct, (place, away) => offRoad(numbers.IndexOf(place), away));
        try
        {
            requests.Run(Progress);
        }
        finally
        {
            // What came before a fault need not be asked for again.
            if (requests.HasNews)
            {
                Store.Write(name, known.ToBytes());
            }
        }

        var legs = numbers.SelectMany(_ => numbers, (from, to) => known[from, to]).ToArray();
        return (Array.ConvertAll(legs, leg => leg.Minutes), Array.ConvertAll(legs, leg => leg.Kilometres));
    }
}
