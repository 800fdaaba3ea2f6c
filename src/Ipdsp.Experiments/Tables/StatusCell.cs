namespace Ipdsp.Experiments;

/// <summary>How a method's runs ended, for one size class, NSL and time limit: the paper's Tables 5 and 7.</summary>
public sealed record StatusCell(
    string Method, SizeClass Customers, double? Nsl, double TimeLimit, IReadOnlyDictionary<RunStatus, int> Counts)
{
    public int Runs => Counts.Values.Sum();

    public int this[RunStatus status] => Counts.GetValueOrDefault(status);

    public static IReadOnlyList<StatusCell> Tabulate(IReadOnlyList<RunRow> rows)
    {
        var classes = SizeClass.Of(rows.Select(row => row.Instance.Customers));
        return
        [
            .. rows.GroupBy(row => row.Method).SelectMany(method => method
                .GroupBy(row => (Size: classes[row.Instance.Customers], row.Instance.Nsl, row.StatedLimit))
                .OrderBy(cell => (cell.Key.Size.Least, cell.Key.Nsl ?? double.PositiveInfinity, cell.Key.StatedLimit))
                .Select(cell => new StatusCell(
                    method.Key, cell.Key.Size, cell.Key.Nsl, cell.Key.StatedLimit,
                    cell.CountBy(row => row.Status).ToDictionary()))),
        ];
    }
}
