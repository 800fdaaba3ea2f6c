namespace Ipdsp.Core.Formats;

/// <summary>Asks a server for the legs that are not known, in blocks that are as large as it allows.</summary>
/// <param name="client">The server's.</param>
/// <param name="known">Gets the legs.</param>
/// <param name="places">As they are numbered there.</param>
/// <param name="offRoad">Words the fault of a place that lies so many kilometres from any road.</param>
internal sealed class TableRequests(
    OsrmClient client, KnownRoads known, IReadOnlyList<Point> places, Func<int, double, InputException> offRoad)
{
    // A place that is further from a road is mistyped, or off the server's map. OSRM would take the nearest road all the same.
    private const double MostMetresToRoad = 1_000;

    // What osrm-routed allows unless it is told otherwise.
    private int side = 100;

    public bool HasNews { get; private set; }

    /// <param name="progress">Is told the share that is done.</param>
    public void Run(Action<double>? progress)
    {
        int[] all = [.. Enumerable.Range(0, places.Count)], lacking = [.. known.Lacking(places.Count)];
        var blocks = new Stack<(int[] From, int[] To)>([([.. all.Except(lacking)], lacking), (lacking, all)]);
        var (done, total) = (0.0, blocks.Sum(block => (double)block.From.Length * block.To.Length));
        while (blocks.TryPop(out var block))
        {
            var (from, to) = block;
            if (from.Length > side || to.Length > side)
            {
                from.Chunk(side).SelectMany(_ => to.Chunk(side), ValueTuple.Create).Reverse().ToList().ForEach(blocks.Push);
            }
            else if (from.Length * to.Length > 0)
            {
                progress?.Invoke(done / total);
                if (from.All(one => to.All(other => known[one, other].IsKnown)) || TryFetch(from, to))
                {
                    done += from.Length * to.Length;
                    continue;
                }

                side = Math.Max(from.Length, to.Length) is > 1 and var refused
                    ? refused / 2
                    : throw client.Fault("takes no table at all");
                blocks.Push(block);
            }
        }

        progress?.Invoke(1);
    }

    private bool TryFetch(int[] from, int[] to)
    {
        var named = from.Union(to).ToList();
        string Numbers(int[] some) => string.Join(';', some.Select(place => named.IndexOf(place)));
        var query = $"annotations=duration,distance&generate_hints=false&sources={Numbers(from)}&destinations={Numbers(to)}";
        if (client.Get("table", named.Select(place => places[place]), query) is not { } answer)
        {
            return false;
        }

        if (answer["fallback_speed_cells"].Count > 0)
        {
            throw client.Fault("guessed some roads as the crow flies (fallback_speed_cells)");
        }

        foreach (var (place, waypoint) in from.Zip(answer["sources"].Items()).Concat(to.Zip(answer["destinations"].Items())))
        {
            if (waypoint["distance"].Number() is > MostMetresToRoad and var metres)
            {
                throw offRoad(place, metres / 1000);
            }
        }

        var (times, distances) =
            (Entries(answer["durations"], from.Length, to.Length), Entries(answer["distances"], from.Length, to.Length));
        if (times is null || distances is null || times.Zip(distances).Any(leg => leg.First is null != leg.Second is null)
            || answer.Faults.Count > 0)
        {
            throw client.Fault("answered in part: its table lacks times or distances");
        }

        foreach (var (index, (time, distance)) in times.Zip(distances).Index())
        {
            var (one, other) = (from[index / to.Length], to[index % to.Length]);
            known[one, other] =
                one == other ? default : time is null ? KnownRoads.Leg.NoRoad : KnownRoads.Leg.Of(time.Value, distance!.Value);
        }

        return HasNews = true;
    }

    // Row by row; null unless it has that size.
    private static List<double?>? Entries(JsonField table, int rows, int columns) =>
        table.Items() is var listed && listed.Count == rows && listed.All(row => row.Count == columns)
            ? [.. listed.SelectMany(row => row.Items(), (_, entry) => entry.Number())]
            : null;
}
