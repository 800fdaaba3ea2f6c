namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The travel times between the places of an order sheet, in minutes, from a file of their own.</summary>
internal static class TravelTable
{
    public static Travel Read(InputFile file, IReadOnlyList<Place> places, bool onGlobe, DecimalMark? mark)
    {
        var minutes = file.LooksLikeJson() ? OsrmTable.Read(file, places, onGlobe) : LabelledMatrix.Read(file, places, mark);
        if (minutes.AsSpan().IndexOf(double.PositiveInfinity) is >= 0 and var first)
        {
            RequireReach(file, places, "from the plant to", (from, to) => minutes[(from * places.Count) + to]);
            RequireReach(file, places, "back to the plant from", (from, to) => minutes[(to * places.Count) + from]);
            file.Warn($"There is no road from {Name(places, first / places.Count)} to {Name(places, first % places.Count)}. " +
                $"No plan takes such a leg ({minutes.AsSpan().Count(double.PositiveInfinity)} in all).");
        }

        return file.Naming(() => Travel.Adopt(minutes, places.Count));
    }

    public static string Name(IReadOnlyList<Place> places, int node) => node == 0 ? "the plant" : Quote.Of(places[node].Id);

    private static void RequireReach(InputFile file, IReadOnlyList<Place> places, string way, Func<int, int, double> time)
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
            var names = string.Join(", ", unreached.Order().Take(10).Select(node => Name(places, node)));
            throw file.Fault(
                $"No road leads {way} {names}: the entries are null or empty. Mend them, or remove the order.");
        }
    }
}
