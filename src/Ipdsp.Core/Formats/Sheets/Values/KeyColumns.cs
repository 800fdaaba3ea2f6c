namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads the columns that the <see cref="KeyTable"/> gives to orders or to vehicles, each by its kind.</summary>
internal sealed class KeyColumns<TOwner>
{
    private readonly Dictionary<Key<TOwner>, Column> columns = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Column, ClockColumns> clocks;

    public KeyColumns(IEnumerable<Key<TOwner>> keys, Func<Role, Column?> columnOf, Func<Column, ClockColumns> clockOf)
    {
        foreach (var key in keys.Where(key => key.Column is not null && columnOf(RoleNames.RoleOf(key)) is not null))
        {
            columns[key] = columnOf(RoleNames.RoleOf(key))!;
        }

        clocks = columns.Where(each => each.Key.Kind == Kind.Moment).Select(each => each.Value)
            .ToDictionary(each => each, clockOf);
    }

    /// <summary>The owner with the values that its row states.</summary>
    /// <param name="owner">With the values for blank cells.</param>
    /// <param name="counts">Whether a cell that is added up has not been counted for an earlier row.</param>
    public TOwner Fill(TOwner owner, Row row, Func<Column, bool>? counts = null) => columns.Keys.Fill(owner, key =>
    {
        var column = columns[key];
        object? value = key.Kind switch
        {
            Kind.Amount or Kind.SpeedFactor => column.Amount(row),
            Kind.Rate => column.PerMinute(row),
            Kind.Duration => column.Minutes(row),
            Kind.Distance => column.Kilometres(row),
            Kind.Moment => clocks[column].Read(row)?.From,
            Kind.Count => column.Count(row, least: 1),
            Kind.Label => column[row].IsVoid ? null : column[row].Text,
            // Which vehicle the name means is settled once the fleet is known.
            Kind.Vehicle => column[row].IsVoid ? null : new VehicleId(column[row].Text, Number: 0),
            Kind.Names => column[row].IsVoid ? null : new[] { column[row].Text },
            Kind.Trips => (object?)column.Whole(row),
            _ => throw new InvalidOperationException($"No column holds a {key.Kind}."),
        };
        return value is not null && key.Merge == KeyTable.Sum && counts?.Invoke(column) == false ? 0.0 : value;
    });
}
