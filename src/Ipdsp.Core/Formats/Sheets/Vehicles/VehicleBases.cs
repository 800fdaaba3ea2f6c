namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The places where a table says that its vehicles start and end, all of which must be the plant.</summary>
internal sealed class VehicleBases(Header header, IReadOnlyList<Point> places, IEnumerable<int> columns)
{
    // One yard, typed with more or fewer decimals.
    private const double SameKilometres = 0.2;

    /// <summary>The plant's position: the one that is known, or else where the vehicles start.</summary>
    /// <param name="known">From the orders or the user.</param>
    /// <param name="isChosen">Whether the user has said where the plant is.</param>
    public Point? Plant(Point? known, bool isChosen)
    {
        if (places.Count == 0 || (known is null && isChosen))
        {
            return known;
        }

        var plant = known ?? places[0];
        var isOne = places.All(place => Globe.Kilometres(plant, place) <= SameKilometres);
        if (isOne && known is null)
        {
            header.Table.Explain("The plant is where the vehicles start.");
        }
        else if (!isOne)
        {
            var answer = header.Ignore("Base them all at the plant", columns);
            header.Report(
                "The vehicles do not all start and end at one plant, which is not modelled.",
                known is not null ? answer : answer.And(Setting.Placeholder("plant", "LAT,LON")));
        }

        return plant;
    }
}
