using Ipdsp.Core.Generation;

namespace Ipdsp.Core;

/// <summary>Draws instances by the recipe of Dantas et al. (2024), section 5.1; their seeds give their files exactly.</summary>
public static class InstanceGenerator
{
    private const double FixedCost = 250;
    private const double MostNsl = 1e6;

    private static readonly Point Plant = new(50, 50);

    /// <summary>Draws an instance.</summary>
    /// <param name="customers">From 1 to 10,000.</param>
    /// <param name="nsl">The nominal normalised shelf life; the paper has 1.55, 4.56 and 10.</param>
    /// <param name="seed">The paper has 100, 781, 1663, 2219 and 2873.</param>
    /// <param name="asDrawn">Whether to leave customers that cannot be served fresh where they fell.</param>
    /// <param name="warn">Is told which customers were moved.</param>
    /// <exception cref="InputException">An argument is out of range, or moving customers cannot help.</exception>
    public static Instance Generate(int customers, double nsl, int seed, bool asDrawn = false, Action<string>? warn = null)
    {
        Limits.RequireCustomers(customers, withMatrix: false);
        if (customers < 1 || nsl is not (> 0 and <= MostNsl))
        {
            throw new InputException(customers < 1
                ? $"The number of customers must be at least 1, but is {customers}."
                : $"The NSL must be above 0 and at most 1,000,000, but is {Figure.Of(nsl)}.");
        }

        var name = Name(customers, nsl, seed);
        var drawn = Build(name, Draw(customers, seed), nsl);
        var instance = asDrawn ? drawn : Repair.Of(drawn, moved => Build(name, moved, nsl));
        var ids = instance.Customers.Except(drawn.Customers).Select(customer => customer.Id).ToList();
        if (ids.Count > 0)
        {
            warn?.Invoke($"{name}: moved {ids.Count} of {customers} customers towards the plant, as they could not be served " +
                $"fresh ({string.Join(", ", ids.Take(20))}{(ids.Count > 20 ? ", ..." : "")}). The NSL is kept.");
        }

        if (instance.Customers.Any(customer => customer.Demand[0] > instance.VehicleTypes[0].Capacity[0]))
        {
            warn?.Invoke($"{name} is infeasible: a vehicle holds half of the total demand, which is less than one order.");
        }

        return instance;
    }

    internal static string Name(int customers, double nsl, int seed) =>
        string.Create(CultureInfo.InvariantCulture, $"n{customers}-nsl{nsl}-seed{seed}");

    /// <summary>
    /// The shelf life at an NSL of 1. Unlike Equation 29, the authors' code rounds the mean processing time down.
    /// </summary>
    internal static double ShelfLifeUnit(Instance instance)
    {
        var means = NormalisedShelfLife.Of(instance);
        return means.MeanTravelTime + Math.Floor(means.MeanProcessingTime);
    }

    private static List<Customer> Draw(int count, int seed)
    {
        var random = new PythonRandom(seed);
        var (xs, ys) = (Whole(count, 0, 100), Whole(count, 0, 100));
        double[] demands = [.. Whole(count - (count / 4), 40, 20), .. new double[count / 4]];
        random.Shuffle<double>(demands);
        return [.. demands.Select((demand, i) =>
            new Customer((i + 1).ToString(CultureInfo.InvariantCulture), demand, demand, Position: new Point(xs[i], ys[i])))];

        double[] Whole(int length, int least, int range) =>
            [.. Enumerable.Range(0, length).Select(_ => least + Math.Floor(range * random.NextDouble()))];
    }

    private static Instance Build(string name, IReadOnlyList<Customer> customers, double nsl)
    {
        var fleet = new Fleet(customers.Sum(customer => customer.Demand[0]) / 2, FixedCost);
        var travel = Travel.Euclidean(Rounding.Down);
        var instance = new Instance(name, customers, fleet, null, Plant, travel);
        return instance.WithShelfLife(nsl * ShelfLifeUnit(instance)).WithNominalNsl(nsl);
    }
}
