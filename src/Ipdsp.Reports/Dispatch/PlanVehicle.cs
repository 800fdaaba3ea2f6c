namespace Ipdsp.Reports;

/// <summary>A vehicle that a plan uses.</summary>
/// <param name="Series">Its place among them all, and so in the palette.</param>
/// <param name="Number">From 1 within its type.</param>
public sealed record PlanVehicle(int Series, Fleet Type, int Number)
{
    public string Name => Names.Of(Type, Number);

    /// <summary>Null if its type names nobody for it.</summary>
    public string? Driver => Type.Drivers.ElementAtOrDefault(Number - 1);
}
