namespace Ipdsp.Cli.Import;

/// <summary>The 56 instances of Solomon (1987) with 100 customers, and their optima as CVRPLIB lists them.</summary>
internal static class SolomonSet
{
    private const string Folder = "rich/solomon";
    private const int Customers = 100;

    public static IEnumerable<DataFile> Files(SourceFolders folders) => PublishedCosts.Files(
        "solomon-optima.csv", name => new(Folder, $"{name}.txt", Source.PyVrpVrplib, () => Find(folders, name)?.File.Content));

    public static (SourceFile File, Instance Instance)? Find(SourceFolders folders, string name) =>
        folders.Find($"{name}.txt", Read);

    /// <summary>The format states no size and has no end mark, so only what all 56 have in common shows a cut.</summary>
    public static Instance Read(SourceFile file)
    {
        if (InstanceFile.FormatOf(file.Input) != InstanceFormat.Solomon)
        {
            throw file.Fault("This is not in Solomon's format, which has the headings NUMBER, CAPACITY and CUST NO.");
        }

        var instance = InstanceFile.ReadContent(file.Content, file.Name, new() { Rounding = Rounding.Dimacs });
        var orders = instance.Customers;
        return orders.Count != Customers
            ? throw file.Fault(
                $"It has {Prose.Count(orders.Count, "customer")}, not {Customers}, so it is cut short or of another size.")
            : orders.Any(order => order.ServiceTime != orders[0].ServiceTime)
                ? throw file.Fault("Its service times are not all the same, as Solomon's are, so it is cut short or changed.")
                : instance;
    }
}
