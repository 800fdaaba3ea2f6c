namespace Ipdsp.Reports;

/// <summary>A vehicle that a plan uses.</summary>
/// <param name="Series">Its place among them all, and so in the palette.</param>
/// <param name="Number">From 1 within its type.</param>
public sealed record PlanVehicle(int Series, Fleet Type, int Number)
{
    public string Name => Type is { Name: { } own, Count: 1 } ? own : $"{Type.Name ?? "Vehicle"} {Print.Number(Number)}";
}
