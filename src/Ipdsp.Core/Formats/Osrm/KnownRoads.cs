using System.Runtime.InteropServices;

namespace Ipdsp.Core.Formats;

/// <summary>The times and distances that one server has given, between today's places and those of earlier days.</summary>
internal sealed class KnownRoads
{
    /// <summary>Roads change, so a place is asked for again after so many days.</summary>
    public const int DaysKept = 90;

    // With more, those of earlier days that are not today's are forgotten, the oldest first. The file grows with the square.
    private const int MostPlaces = 3_200;
    private const string Format = "ipdsp-roads/1";

    private readonly List<Place> places;
    private readonly Leg[] legs;

    /// <param name="stored">What <see cref="ToBytes"/> gave. Anything else counts as nothing.</param>
    /// <param name="today">No two alike. They keep their numbers.</param>
    /// <param name="date">Today's.</param>
    public KnownRoads(byte[]? stored, IReadOnlyList<Point> today, DateOnly date)
    {
        var (old, oldLegs) = Read(stored);
        var fresh = old.Index().Where(place => date.DayNumber - place.Item.Day <= DaysKept).DistinctBy(place => place.Item.At)
            .ToDictionary(place => place.Item.At, place => place.Index);
        var others = fresh.Keys.Except(today).Select(at => old[fresh[at]]).OrderByDescending(place => place.Day);
        places = [.. today.Select(at => fresh.TryGetValue(at, out var index) ? old[index] : new(at, date.DayNumber)),
            .. others.Take(MostPlaces - today.Count)];
        legs = new Leg[places.Count * places.Count];
        var earlier = places.ConvertAll(place => fresh.GetValueOrDefault(place.At, -1));
        for (var pair = 0; pair < legs.Length; pair++)
        {
            var (from, to) = Math.DivRem(pair, places.Count);
            legs[pair] = from == to ? default
                : earlier[from] < 0 || earlier[to] < 0 ? Leg.Unknown
                : oldLegs[(earlier[from] * old.Length) + earlier[to]];
        }
    }

    public ref Leg this[int from, int to] => ref legs[(from * places.Count) + to];

    /// <summary>Few of the first so many places, such that each unknown leg between those starts or ends at one.</summary>
    public List<int> Lacking(int count)
    {
        bool IsOpen(int one, int other) => !this[one, other].IsKnown || !this[other, one].IsKnown;
        var (all, isTaken) = (Enumerable.Range(0, count).ToList(), new bool[count]);
        var degrees = all.ConvertAll(place => all.Count(other => IsOpen(place, other)));
        foreach (var place in all.OrderByDescending(place => degrees[place]))
        {
            isTaken[place] = degrees[place] > 0 && all.Exists(other => !isTaken[other] && IsOpen(place, other));
        }

        return all.FindAll(place => isTaken[place]);
    }

    public byte[] ToBytes() =>
    [
        .. Encoding.ASCII.GetBytes(Format), .. BitConverter.GetBytes(places.Count),
        .. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(places)), .. MemoryMarshal.AsBytes(legs.AsSpan()),
    ];

    private static (Place[] Places, Leg[] Legs) Read(ReadOnlySpan<byte> stored)
    {
        var head = Format.Length + sizeof(int);
        var count = stored.Length >= head && stored.StartsWith(Encoding.ASCII.GetBytes(Format))
            ? Math.Clamp(BitConverter.ToInt32(stored[Format.Length..]), 0, MostPlaces) : 0;
        var end = head + (count * Marshal.SizeOf<Place>());
        return stored.Length != end + (count * count * Marshal.SizeOf<Leg>()) ? ([], [])
            : (MemoryMarshal.Cast<byte, Place>(stored[head..end]).ToArray(),
                MemoryMarshal.Cast<byte, Leg>(stored[end..]).ToArray());
    }

    /// <summary>In tenths of seconds and of metres, which is as fine as OSRM is.</summary>
    internal readonly record struct Leg(int Time, int Distance)
    {
        public static Leg Unknown => new(-1, -1);

        public static Leg NoRoad => new(-2, -2);

        public bool IsKnown => this != Unknown;

        public double Minutes => Time < 0 ? double.PositiveInfinity : Time / 600.0;

        public double Kilometres => Distance < 0 ? double.PositiveInfinity : Distance / 10_000.0;

        // Between two places on one stretch of road, OSRM may give a little less than nothing.
        public static Leg Of(double seconds, double metres) =>
            new((int)Math.Round(10 * Math.Max(0, seconds)), (int)Math.Round(10 * Math.Max(0, metres)));
    }

    private readonly record struct Place(Point At, long Day);
}
