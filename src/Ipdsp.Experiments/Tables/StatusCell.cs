namespace Ipdsp.Experiments;

/// <summary>How a method's runs ended, for one size class, group and time limit: the paper's Tables 5 and 7.</summary>
public sealed record StatusCell(
    string Method, SizeClass Customers, InstanceGroup Group, double TimeLimit, IReadOnlyDictionary<RunStatus, int> Counts)
{
    public int Runs => Counts.Values.Sum();

    public int this[RunStatus status] => Counts.GetValueOrDefault(status);

    public static IReadOnlyList<StatusCell> Tabulate(ExperimentResults results) =>
    [
        .. results.Rows.GroupBy(row => row.Method).SelectMany(method => method
            .GroupBy(row =>
                (Size: results.Sizes[row.Instance.Customers], Group: results.Grouping.Of(row.Instance), row.StatedLimit))
            .OrderBy(cell => (cell.Key.Size.Least, cell.Key.Group.Rank, cell.Key.StatedLimit))
            .Select(cell => new StatusCell(
                method.Key, cell.Key.Size, cell.Key.Group, cell.Key.StatedLimit,
                cell.CountBy(row => row.Status).ToDictionary()))),
    ];
}
