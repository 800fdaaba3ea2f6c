namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Narrows the rows of a sheet down to the plants and the orders that are to be planned.</summary>
internal sealed class OrderSelection
{
    private const string NoOrders = "There are no orders under the header.";

    private readonly OrderRows rows;
    private readonly Header header;
    private readonly InstanceOptions options;

    public OrderSelection(OrderRows rows)
    {
        (this.rows, header, options) = (rows, rows.Header, rows.Header.Options);
        LeaveOutById();
        Plants = PlantRows.Take(rows);
        rows.Rows.RemoveAll(row => row.Line == JoinedTable.NoLine);
        rows.ApplyOptions();
        rows.Groups.Settle(rows);
        Days = new(rows);
        new DayChoice(rows, Days).Apply(options.Day);
        new OrderStates(rows).Apply();
        SettleEqualRows();
        RequireListed();
        RequireOrders(rows.All.Count > Plants.Count ? "Every order is left out." : NoOrders);
    }

    public IReadOnlyList<Row> Plants { get; }

    public DaySources Days { get; }

    /// <param name="loads">None if every order has one demand, or if its column is in question.</param>
    /// <param name="hasDays">Whether the loads were chosen by the day.</param>
    public void KeepThoseWithDemand(IReadOnlyList<LoadMeasure> loads, bool hasDays)
    {
        if (DayChoice.IsOneDay(options.Day) && Days.All.Count == 0 && !hasDays && !GroupTitles.IsDay(header.Table.Sheet ?? ""))
        {
            header.Table.File.Warn("--day has no effect, since the sheet names no days.");
        }

        bool IsZero(Row row) => loads.Count > 0 && loads.All(load => load.IsZero(row));
        var ordering = rows.Rows.Where(row => !IsZero(row)).Select(rows.IdOf).ToHashSet();
        if (header.Vocabulary.IsProduct is not null
            && rows.Rows.FindAll(row => IsZero(row) && ordering.Contains(rows.IdOf(row))) is [var first, ..] empty)
        {
            header.Table.Warn(
                first.Line, $"Lines without a quantity are passed over. The rest is planned for {rows.Names(empty)}.");
            rows.Rows.RemoveAll(empty.ToHashSet().Contains);
        }

        rows.Remove("they have no demand", row =>
            IsZero(row) && (options.VisitsZeroDemand == false || loads.All(load => load.IsVoid(row))));

        // A line of 0 beside other lines changes nothing. Where no plant is known yet, such a row may turn out to be it.
        var mayBePlant = Plants.Count == 0 && options.Plant?.Contains(',') != true ? PlantRows.Likeliest(rows).Row : null;
        var idle = rows.Rows.FindAll(row => row != mayBePlant && !ordering.Contains(rows.IdOf(row)));
        rows.Ask(options.VisitsZeroDemand is null ? idle : [], "These rows have a demand of 0",
            new("They order nothing, and are left out", "zeroDemand", "leave-out"),
            new("They are visited all the same", "zeroDemand", "visit"));
        RequireOrders(NoOrders);
    }

    // A row may have been pasted twice, or a shop may have ordered the same again.
    private void SettleEqualRows()
    {
        var columns = Enumerable.Range(0, header.Row.Cells.Length).Where(column => !header.Ignores(column)).ToList();
        var copies = rows.Rows.Where(row => options.AddsEqualRows != true && rows.Id is not null && row.MergedWith is null)
            .GroupBy(rows.IdOf).Where(same => same.Skip(1).Any()).SelectMany(same => same)
            .GroupBy(row => string.Join('\n', columns.Select(column => row[column].Text))).SelectMany(same => same.Skip(1))
            .Where(row => !header.Amounts.Any() || !rows.HasNoDemand(row)).ToHashSet();
        rows.Remove("they repeat an earlier one", row => options.AddsEqualRows == false && copies.Contains(row));
        rows.Ask(options.AddsEqualRows is null ? copies : [], "These stand twice, the same in every cell",
            new("Each row is an order", "equalRows", "add"), new("They count once", "equalRows", "once"));
    }

    private void RequireListed()
    {
        if (header.Table is not JoinedTable { Customers: var (key, listed) })
        {
            return;
        }

        var strangers = rows.Rows.FindAll(row => row.Joined is null && !rows.HasNoDemand(row));
        strangers.ForEach(row => listed.Refuse(header.Table, row, key, Answer.LeaveOut(rows.IdOf(row))));
        rows.Rows.RemoveAll(strangers.ToHashSet().Contains);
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
                : rows.Rows.RemoveAll(row => new Cell(rows.IdOf(row)).Label == new Cell(id).Label);
            var namesColumn = id.Split('=') is [var name, _, ..] && (header.Find(header.Unscoped(name)).Length > 0
                || header.IsShared(name) || name == GroupTitles.Key
                || Vocabularies.IsScoped(name));
            if (gone > 0 || !namesColumn)
            {
                header.Table.File.Warn(gone > 0
                    ? $"{Quote.Of(id)} is left out, as asked."
                    : $"No row has the id {Quote.Of(id)} that --leave-out names.");
            }
        }
    }
}
