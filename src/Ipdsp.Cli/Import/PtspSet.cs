using System.Globalization;

namespace Ipdsp.Cli.Import;

/// <summary>Instances in which each plant has one line and one truck, and the makespans of their published plans.</summary>
/// <param name="Plans">The source's folder of those plans. Its neighbours hold others, under the same names.</param>
/// <param name="Format">That of a makespan in the table.</param>
internal sealed record PtspSet(string Folder, string Plans, string Format, IEnumerable<PtspCase> Cases)
{
    private static readonly int[] Sizes = [300, 600];

    /// <summary>The 72 of Geismar et al. (2008), which have one plant.</summary>
    public static PtspSet Geismar { get; } = new(
        "days/geismar", "geismar/best_known", "F2",
        from layout in Enumerable.Range(1, 6)
        from capacity in Sizes
        from lifespan in Sizes
        from rate in Enumerable.Range(1, 3)
        select new PtspCase($"i{layout}", capacity, lifespan, rate));

    /// <summary>24 of the 2,592 of Can Atasagun and Karaoğlan (2024), which have two to five.</summary>
    public static PtspSet Plants { get; } = new(
        "days/plants", "canatasagun/horvath_vns", "F4",
        Array.ConvertAll(
        [
            "dem1-loc1-n10-p2-i1-Q600-B300-r3", "dem1-loc1-n100-p3-i1-Q300-B300-r2", "dem1-loc1-n20-p3-i3-Q300-B300-r3",
            "dem1-loc1-n40-p2-i1-Q300-B300-r2", "dem1-loc1-n40-p2-i2-Q600-B300-r1", "dem1-loc1-n40-p3-i1-Q300-B300-r1",
            "dem1-loc1-n40-p3-i3-Q600-B300-r2", "dem1-loc2-n100-p4-i2-Q600-B300-r2", "dem1-loc2-n100-p5-i3-Q300-B600-r2",
            "dem1-loc2-n20-p2-i3-Q600-B300-r2", "dem1-loc2-n20-p3-i3-Q600-B600-r3", "dem1-loc2-n30-p2-i3-Q300-B300-r3",
            "dem1-loc2-n30-p3-i1-Q300-B300-r2", "dem1-loc2-n50-p2-i2-Q300-B300-r3", "dem1-loc3-n50-p3-i3-Q300-B600-r3",
            "dem2-loc1-n50-p3-i2-Q600-B300-r2", "dem2-loc2-n10-p2-i3-Q600-B600-r3", "dem2-loc2-n100-p3-i3-Q600-B600-r2",
            "dem2-loc2-n20-p2-i3-Q300-B300-r3", "dem2-loc2-n30-p3-i2-Q600-B300-r3", "dem2-loc3-n100-p4-i3-Q600-B600-r3",
            "dem2-loc3-n100-p5-i3-Q300-B600-r2", "dem2-loc3-n30-p2-i2-Q300-B300-r2", "dem2-loc3-n50-p2-i3-Q600-B600-r2",
        ], new Converter<string, PtspCase>(PtspCase.Named)));

    public IEnumerable<DataFile> Files(SourceFolders folders) =>
    [
        .. Cases.Select(each =>
            new DataFile(Folder, $"{each.Name}.json", Source.Ptsp, () => Json(folders, each)) { Origin = each.InstanceName }),
        new(Folder, DataFile.BestKnown, Source.Ptsp, () => Table(folders)) { Origin = $"all of solutions/{Plans}" },
    ];

    private static byte[]? Json(SourceFolders folders, PtspCase each) =>
        Find(folders, each) is { } found ? InstanceFile.ToBytes(found) : null;

    private static Instance? Find(SourceFolders folders, PtspCase each) =>
        folders.Find(each.InstanceName, each.ReadInstance)?.Instance.WithName(each.Name);

    // The last trip leaves once some line has made its share, and drives at least to the nearest customer and back.
    private static double Bound(Instance instance) =>
        (instance.Customers.Sum(order => order.ProcessingTime) / instance.Lines)
        + (2 * Enumerable.Range(instance.Plants.Count, instance.Customers.Count)
            .Min(order => Enumerable.Range(0, instance.Plants.Count).Min(plant => instance.TravelTime(plant, order))));

    private byte[]? Table(SourceFolders folders)
    {
        List<string?> rows = [.. Cases.Select(each => Find(folders, each) is { } found ? Row(folders, each, found) : null)];
        return rows.Contains(null) ? null : Encoding.UTF8.GetBytes($"instance,cost,proven\n{string.Concat(rows)}");
    }

    private string? Row(SourceFolders folders, PtspCase each, Instance instance)
    {
        var paths = folders.Named(each.SolutionName).Where(path => new FileInfo(path).Directory?.Name == Path.GetFileName(Plans));
        return folders.Read(paths, file => PtspCase.ReadSolution(file, instance))
            .Min(plan => (double?)plan.Value.Cost) is { } cost
            ? $"{each.Name},{cost.ToString(Format, CultureInfo.InvariantCulture)},"
                + $"{JsonLayout.Text(Tolerance.Proves(Bound(instance), cost))}\n"
            : null;
    }
}
