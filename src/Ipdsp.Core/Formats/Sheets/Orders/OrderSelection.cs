namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Narrows the rows of a sheet down to the plant and the orders that are to be planned.</summary>
internal sealed class OrderSelection
{
    private const string NoOrders = "There are no orders under the header.";

    private readonly Header header;
    private readonly OrderRows rows;
    private readonly InstanceOptions options;
    private readonly SheetFaults faults;

    public OrderSelection(Header header, OrderRows rows, InstanceOptions options, SheetFaults faults)
    {
        (this.header, this.rows, this.options, this.faults) = (header, rows, options, faults);
        LeaveOutById();
        Plant = PlantRow.Take(rows, header, options.Plant, faults);
        RowFilter.Apply(rows.Rows, header, options, rows.IdOf, faults);
        rows.Headings.Settle(rows, options, faults);
        Days = new(header, rows, options.Day);
        new DayChoice(header, rows, Days, faults).Apply(options.Day);
        CalledOff = OrderStates.Apply(rows, header, options, faults);
        SettleEqualRows();
        RequireOrders(rows.All.Count > (Plant is null ? 0 : 1) ? "Every order is left out." : NoOrders);
    }

    public Row? Plant { get; }

    public DaySources Days { get; }

    /// <summary>By column, the options that would leave out the orders that it calls off.</summary>
    public IReadOnlyDictionary<int, OptionValue[]> CalledOff { get; }

    /// <param name="loads">None if every order has one demand, or if its column is in question.</param>
    /// <param name="hasDays">Whether the loads were chosen by the day.</param>
    public void KeepThoseWithDemand(IReadOnlyList<Load> loads, bool hasDays)
    {
        if (DayChoice.IsOneDay(options.Day) && Days.All.Count == 0 && !hasDays && !OrderHeadings.IsDay(header.Table.Sheet ?? ""))
        {
            header.Table.File.Warn("--day has no effect, since the sheet names no days.");
        }

        bool IsZero(Row row) =>
            loads.Count > 0 && loads.All(load => load.Parts.All(part => part[row].IsVoid || part[row].Value == 0));
        RowFilter.Remove(rows.Rows, header, rows.IdOf, "since they have no demand", row =>
            loads.Count > 0 && (loads.All(load => load.IsVoid(row)) || (options.VisitsZeroDemand == false && IsZero(row))));

        // A line of 0 beside other lines changes nothing. Where no plant is known yet, such a row may turn out to be it.
        var ordering = rows.Rows.Where(row => !IsZero(row)).Select(rows.IdOf).ToHashSet();
        var lacksPlant = Plant is null && options.Plant?.Contains(',') != true;
        var mayBePlant = lacksPlant ? PlantRow.Likeliest(rows.All, rows, header).Row : null;
        var idle = rows.Rows.FindAll(row => IsZero(row) && row != mayBePlant && !ordering.Contains(rows.IdOf(row)));
        if (options.VisitsZeroDemand is null && idle is [var first, ..])
        {
            faults.Add(header.Table.Fault(
                first.Line,
                $"These rows have a demand of 0: {RowFilter.Names(idle, rows.IdOf)}.",
                new Answer("They order nothing, and are left out", new OptionValue("zeroDemand", "leave-out")),
                new Answer("They are visited all the same", new OptionValue("zeroDemand", "visit"))));
        }

        RequireOrders(NoOrders);
    }

    // A row may have been pasted twice, or a shop may have ordered the same again.
    private void SettleEqualRows()
    {
        var columns = Enumerable.Range(0, header.Row.Cells.Length).Where(column => !header.Ignores(column)).ToList();
        var copies = rows.Rows.Where(row => options.AddsEqualRows != true && rows.Id is not null && row.MergedWith is null)
            .GroupBy(rows.IdOf).Where(same => same.Skip(1).Any()).SelectMany(same => same)
            .GroupBy(row => string.Join('\n', columns.Select(column => row[column].Text))).SelectMany(same => same.Skip(1))
            .Where(row => header[Role.Demand] is null || !PlantRow.HasNoDemand(row, header)).ToHashSet();
        if (options.AddsEqualRows is null && copies.Count > 0)
        {
            faults.Add(header.Table.Fault(
                copies.Min(row => row.Line),
                $"These stand twice, the same in every cell: {RowFilter.Names(copies, rows.IdOf)}.",
                new Answer("Each row is an order", new OptionValue("equalRows", "add")),
                new Answer("They count once", new OptionValue("equalRows", "once"))));
            return;
        }

        RowFilter.Remove(rows.Rows, header, rows.IdOf, "since they repeat an earlier one", copies.Contains);
    }

    private void RequireOrders(string cause)
    {
        if (rows.Rows.Count == 0)
        {
            throw header.Fault(cause);
        }
    }

    private void LeaveOutById()
    {
        foreach (var id in options.LeaveOut.Distinct())
        {
            var gone = rows.Rows.RemoveAll(row => rows.IdOf(row) == id) is > 0 and var exactly ? exactly
                : rows.Rows.RemoveAll(row => LabelIndex.Loosely(rows.IdOf(row)) == LabelIndex.Loosely(id));
            var namesColumn = id.Split('=') is [var name, _, ..] && (header.Find(header.Unscoped(name)).Length > 0
                || header.IsShared(name) || name == OrderHeadings.Key
                || name.StartsWith(Vocabularies.Vehicles.Scope, StringComparison.Ordinal));
            if (gone > 0 || !namesColumn)
            {
                header.Table.File.Warn(gone > 0
                    ? $"{Quote.Of(id)} is left out, as asked."
                    : $"No row has the id {Quote.Of(id)} that --leave-out names.");
            }
        }
    }
}
