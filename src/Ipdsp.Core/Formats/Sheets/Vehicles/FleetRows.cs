namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows of a table of vehicles, less those that only serve the eye.</summary>
internal sealed class FleetRows : SheetRows
{
    // No plan has more vehicles than orders.
    private const int Most = Limits.Customers;

    public FleetRows(Header header)
        : base(header)
    {
        Rows.AddRange(header.Body.Take(Most + 1));
        var isTooLong = Rows.Count > Most;
        Rows.RemoveAll(row => row.Cells.SequenceEqual(header.Row.Cells));
        UnitRow = Rows.Take(1).FirstOrDefault(IsUnits);
        Rows.Remove(UnitRow!);
        if (Rows.Select(Overflow).FirstOrDefault(fault => fault is not null) is { } overflow)
        {
            throw overflow;
        }

        if (Rows is [_, .., var last] && IsCalledTotal(last))
        {
            header.Table.Warn(last.Line, "This row holds the totals, and is ignored.");
            Rows.Remove(last);
        }

        if ((Rows.Find(IsCalledTotal) ?? UnnamedTotal()) is { } total)
        {
            throw header.Table.Fault(total.Line, "This looks like a row of totals. Remove it, or give it a vehicle's name.");
        }

        if (Rows.Count == 0 || isTooLong)
        {
            throw header.Fault("A table of vehicles needs 1 to 10,000 rows under its header.");
        }
    }

    private static bool IsCalledTotal(Row row) => row.Cells.Where(cell => !cell.IsBlank).Take(1).Any(IsTotalName);

    private bool IsUnits(Row row) =>
        IsUnnamed(row) && row.Cells.All(cell => (!cell.HasDigit || cell.AsUnit == "m3") && cell != Cell.Uncalculated);

    private bool IsUnnamed(Row row) => Header.All(Role.Vehicle).All(names => row[names.Column].IsBlank);

    private Row? UnnamedTotal()
    {
        bool AddsUp(int column) =>
            Rows[^1][column].Value is { } stated && IsTotal(stated, Rows[..^1].Sum(row => row[column].Value ?? 0));
        return Rows is [var first, _, .., var last] && IsUnnamed(last) && !IsUnnamed(first)
            && Header.ColumnsOf(heading => heading.Role is Role.Capacity or Role.Count).Any(AddsUp) ? last : null;
    }
}
