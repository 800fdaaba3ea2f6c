namespace Ipdsp.Cli.Import;

/// <summary>The 72 instances of one line and one truck, and the makespans of their best known plans.</summary>
internal static class GeismarSet
{
    private const string Folder = "days/geismar";

    // Its neighbours hold the plans of single methods, under the same names.
    private const string BestPlans = "best_known";

    private static readonly int[] Sizes = [300, 600];

    private static IEnumerable<GeismarCase> Cases =>
        from layout in Enumerable.Range(1, 6)
        from capacity in Sizes
        from lifespan in Sizes
        from rate in Enumerable.Range(1, 3)
        select new GeismarCase(layout, capacity, lifespan, rate);

    public static IEnumerable<DataFile> Files(SourceFolders folders) =>
    [
        .. Cases.Select(each =>
            new DataFile(Folder, $"{each.Name}.json", Source.Ptsp, () => Json(folders, each)) { Origin = each.InstanceName }),
        new(Folder, DataFile.BestKnown, Source.Ptsp, () => Table(folders)) { Origin = $"all of solutions/geismar/{BestPlans}" },
    ];

    private static byte[]? Json(SourceFolders folders, GeismarCase each) =>
        Find(folders, each) is { } found ? InstanceFile.ToBytes(found) : null;

    private static Instance? Find(SourceFolders folders, GeismarCase each) =>
        folders.Find(each.InstanceName, each.ReadInstance)?.Instance.WithName(each.Name);

    private static byte[]? Table(SourceFolders folders)
    {
        List<string?> rows = [.. Cases.Select(each => Find(folders, each) is { } found ? Row(folders, each, found) : null)];
        return rows.Contains(null) ? null : Encoding.UTF8.GetBytes($"instance,cost,proven\n{string.Concat(rows)}");
    }

    private static string? Row(SourceFolders folders, GeismarCase each, Instance instance)
    {
        var paths = folders.Named(each.SolutionName).Where(path => new FileInfo(path).Directory?.Name == BestPlans);
        return folders.Read(paths, file => GeismarCase.ReadSolution(file, instance)).Min(plan => (double?)plan.Value.Cost)
            is { } cost
            ? FormattableString.Invariant($"{each.Name},{cost:F2},{JsonLayout.Text(Tolerance.Proves(Bound(instance), cost))}\n")
            : null;
    }

    // The last trip leaves once everything is made, and drives at least to the nearest customer and back.
    private static double Bound(Instance instance) => instance.Customers.Sum(order => order.ProcessingTime)
        + (2 * Enumerable.Range(1, instance.Customers.Count).Min(node => instance.TravelTime(0, node)));
}
