namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A table that has been recognised as one of travel, and is not yet read.</summary>
internal abstract class TravelLayout(Table table, Places places)
{
    public Table Table { get; } = table;

    /// <summary>How many of the day's places it names.</summary>
    public abstract int Matches { get; }

    /// <summary>Whether it is surely one, though the user has not said so.</summary>
    public abstract bool IsCertain { get; }

    public abstract bool HoldsDistances { get; }

    protected Places Places { get; } = places;

    /// <summary>Null if the table is none of travel.</summary>
    public static TravelLayout? Of(Table table, Places places) => (TravelLayout?)PairTable.In(table, places)
        ?? (GridLayout.Of(table, places) is { } grid ? new GridTable(table, grid, places) : null);

    /// <param name="isOfDistances">Whether the file was given as one of distances.</param>
    public abstract IEnumerable<TravelTable> Read(InstanceOptions options, bool isOfDistances);

    /// <summary>
    /// In minutes or kilometres, or as it stands while the unit is not known. NaN for a blank, and infinite for no road.
    /// </summary>
    protected double Entry(CellReader cells, TravelUnit unit, Cell cell, long line, int from, int to)
    {
        var value = cell.IsBlank ? double.NaN
            : unit.IsDistance != true ? cells.Minutes(cell, line, unit.Name == "s" ? 1 : 60 * unit.Size)
            : cells.Number(cell, line) * unit.Size
                ?? (DistanceUnitOf(cell) is { } own ? cells.Number(cell.WithoutSuffix, line) * own.Size : null);
        return value is { } known && (double.IsNaN(known) || Limits.IsAmount(known)) ? known
            : cell.IsVoid || cell.Text.ToLowerInvariant() is "null" or "inf" or "infinity" ? double.PositiveInfinity
            : throw Misread(unit, cell, line, from, to);
    }

    /// <summary>The unit in a cell such as "12 km".</summary>
    protected static TravelUnit? DistanceUnitOf(Cell cell) =>
        cell.Suffix.Length < cell.Text.Length && TravelUnit.Named(cell.Suffix) is { IsDistance: true } unit ? unit : null;

    protected InputException Misread(TravelUnit unit, Cell cell, long line, int from, int to) => Table.Misread(
        line,
        $"The {(unit.IsDistance == true ? "distance" : "time")} {Places.Way(from, to)}",
        $"{(unit.IsDistance == true ? Limits.AmountRule : Duration.Rule)}, or null for no road",
        cell);

    /// <summary>Refuses a table in which some node has no row or no column.</summary>
    protected void RequireAll(IEnumerable<bool> areFound, string part, long? line, LabelIndex index, IEnumerable<string> labels)
    {
        if (areFound.ToList().IndexOf(false) is >= 0 and var node)
        {
            var spare = labels.Where(label => label.Length > 0 && index[label].Length == 0).Distinct().Take(2).ToList();
            throw Table.Fault(
                line, $"There is no {part} for {Places.Name(node)}.", node >= Places.Plants ? Answer.LeaveOut(Places[node].Id)
                : new("Give its label", spare is ["0" or "1"] ? new("plant", spare[0]) : Setting.Placeholder("plant", "ID")));
        }
    }
}
