namespace Ipdsp.Core;

/// <summary>A shelf life in units of a typical delivery, so that problems compare (Dantas et al. 2024, section 5.2).</summary>
/// <param name="ShelfLife">Infinite if there is no limit.</param>
/// <param name="MeanTravelTime">From the plant to a customer, where there is a road.</param>
/// <param name="MeanProcessingTime">Of an order, those without demand included.</param>
public sealed record NormalisedShelfLife(double ShelfLife, double MeanTravelTime, double MeanProcessingTime = 0)
{
    /// <summary>Equation 29, for a product that ages from the start of its production.</summary>
    public double FromProductionStart => ShelfLife / (MeanTravelTime + MeanProcessingTime);

    /// <summary>Equation 28, for a product that ages from the end of its production.</summary>
    public double FromProductionEnd => ShelfLife / MeanTravelTime;

    /// <summary>Measures an instance.</summary>
    /// <exception cref="InputException">It has products, a shelf life per order, or ageing from another moment.</exception>
    public static NormalisedShelfLife Of(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if ((instance.Rules & (Rules.OwnShelfLife | Rules.AgeFrom | Rules.Products)) is not Rules.None and var rules)
        {
            throw new InputException($"The normalised shelf life is not defined for a day with {RuleTable.Names(rules)}.");
        }

        return new(
            instance.ShelfLife ?? double.PositiveInfinity,
            Enumerable.Range(instance.Plants.Count, instance.Customers.Count)
                .Select(order =>
                    instance.VehicleTypes.Min(type => instance.TravelTime(instance.PlaceOfPlant(type.Plant), order, type)))
                .Where(double.IsFinite).DefaultIfEmpty().Average(),
            instance.Customers.Average(customer => customer.ProcessingTime));
    }
}
