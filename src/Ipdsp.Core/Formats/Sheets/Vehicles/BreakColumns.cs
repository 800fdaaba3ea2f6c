namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads each driver's break: from one cell, or from columns for its length and for when it is due.</summary>
/// <param name="columnOf">Gives the column that has a role, if any has.</param>
/// <param name="survey">Gives the reader of some columns of clock times.</param>
internal sealed class BreakColumns(
    Header header, Func<Role, Column?> columnOf, Func<Column?[], ClockColumns> survey, DayClock clock)
{
    private readonly Column? length = columnOf(Role.Break);
    private readonly Column? after = columnOf(Role.BreakAfter);
    private readonly ClockColumns hours =
        survey([columnOf(Role.BreakStart), columnOf(Role.BreakEnd), columnOf(Role.BreakWindow)]);

    // "Latest break" is when it starts at the latest, and "Break until" when it is over.
    private readonly bool endsAtLastStart = HeaderWords.Split(columnOf(Role.BreakEnd)?.Heading.Text ?? "").Contains("latest");

    private Answer Without => header.Ignore(
        "Plan without breaks", header.ColumnsOf(heading => heading.Role is >= Role.Break and <= Role.BreakWindow));

    /// <summary>Null for a driver who takes none.</summary>
    public BreakRule? Read(Row row, string name, TimeWindow? shift)
    {
        if (length is not null && TypedBreak.Parse(length[row].Text) is { IsWhole: true } whole)
        {
            var rule = whole.On(clock, length.Heading.Text, shift);
            if (rule is null)
            {
                header.Table.Report(this, row, $"The break of {Quote.Of(name)}, {Quote.Of(length[row].Text)}, {Pause.Unclear}.");
            }

            return rule;
        }

        if (length is not null && !length[row].IsVoid && YesOrNo.In(length[row]) != false
            && TypedBreak.Parse(length[row].Text) is null)
        {
            length.Fault(row, TypedBreak.Rule);
            return null;
        }

        var minutes = length is null || YesOrNo.In(length[row]) == false ? length is null ? null : 0 : Minutes(length, row, 5);
        var (window, due) = (hours.Read(row, shift is null ? [] : [shift.Value]), Minutes(after, row, 15));
        var fault = (minutes, window, due) switch
        {
            (0, _, _) or (null, null, null) => null,
            (_, not null, not null) => "has both its hours and a time after which it is due. Keep one",
            (_, null, null) => "does not say when it is due. Add a column Break after or Break window",
            (null, _, _) when window is not { Until: < double.PositiveInfinity } || endsAtLastStart =>
                "does not say how long it lasts",
            _ => "",
        };
        if (fault is [_, ..])
        {
            header.Table.Report(
                this, row, $"The break of {Quote.Of(name)} {fault}.",
                new("Give every driver's", Setting.Placeholder("break")), Without);
        }

        return fault != "" ? null
            : window is not { } within ? new(minutes!.Value) { After = due }
            : endsAtLastStart || double.IsInfinity(within.Until)
                ? new(minutes!.Value) { Window = double.IsInfinity(within.Until) ? new(within.From, within.From) : within }
            : TypedBreak.Within(within, minutes);
    }

    // Nobody means half a minute by a bare 0.5.
    private double? Minutes(Column? column, Row row, double least) =>
        column is { Unit: null } && column[row].Value is > 0 and var bare && bare < least
            ? throw header.Table.Fault(
                row.Line, $"{Quote.Of(column[row].Text)} in column {column.Heading.Quoted} could be hours or minutes.",
                column.In("h", "Hours"), column.In(Duration.Minutes, "Minutes"))
            : column?.Minutes(row);
}
