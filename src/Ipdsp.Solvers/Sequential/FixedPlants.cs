namespace Ipdsp.Solvers.Sequential;

/// <summary>Once production is settled, only a vehicle of the plant that makes an order can take it.</summary>
internal static class FixedPlants
{
    /// <summary>A day on which a skill says so for each order that is made.</summary>
    public static Instance Tie(Instance delivery, Roads roads)
    {
        var (day, places) = (roads.Instance, roads.Instance.PlacesById());
        string Skill(int plant) => $"loads at {day.Plants[plant].Id}";
        bool IsMade(Customer order) =>
            order.ProcessingTime > 0 || order.Items.Any(item => !day.Production.ProductOf(item).IsStock);
        return day.Plants.Count == 1 ? delivery : delivery
            .WithVehicles(
                day.VehicleTypes.Select(type => type with { Skills = [.. type.Skills, Skill(day.PlaceOfPlant(type.Plant))] }))
            .WithOrders(order => places[order.Id] is var place && IsMade(day.OrderAt(place))
                ? order with { Skills = [.. order.Skills, Skill(roads.HomePlant(place))] }
                : order);
    }
}
