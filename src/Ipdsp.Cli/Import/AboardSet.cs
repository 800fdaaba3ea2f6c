using System.Globalization;

namespace Ipdsp.Cli.Import;

/// <summary>
/// Several trips with a limit on time aboard, as Azi, Gendreau and Potvin (2010) and Hernandez et al. (2014) build them from
/// Solomon's instances. The costs are those of Paradiso et al. (2020).
/// </summary>
internal static class AboardSet
{
    private const int Vehicles = 2;
    private const double LoadingPerServiceTime = 0.2;

    public static IEnumerable<DataFile> Files(SourceFolders folders) =>
        PublishedCosts.Files("aboard-optima.csv", name => FileOf(name, folders));

    /// <param name="name">Such as C201-n25-aboard220.</param>
    private static DataFile FileOf(string name, SourceFolders folders)
    {
        var parts = name.Split('-');
        var customers = int.Parse(parts[1]["n".Length..], CultureInfo.InvariantCulture);
        var aboard = int.Parse(parts[2]["aboard".Length..], CultureInfo.InvariantCulture);
        return new("days/aboard", $"{name}.json", Source.PyVrpVrplib, Make) { Origin = $"{parts[0]}.txt" };

        byte[]? Make() => SolomonSet.Find(folders, parts[0]) is { } found
            ? InstanceFile.ToBytes(Build(name, found.Instance, customers, aboard))
            : null;
    }

    private static Instance Build(string name, Instance solomon, int customers, double aboard)
    {
        List<Customer> orders = [.. solomon.Customers.Take(customers)
            .Select(order => order with { LoadingTime = LoadingPerServiceTime * order.ServiceTime })];
        var travel = DistanceMatrix.Of(solomon.Plants[0].Position!.Value, orders, distance => Math.Floor(100 * distance) / 100);
        return new(name, orders, solomon.VehicleTypes[0] with { Count = Vehicles, Trips = null }, aboard,
            solomon.Plants[0].Position, travel)
        {
            AgeFrom = AgeFrom.Departure,
        };
    }
}
