namespace Ipdsp.Core.Formats;

/// <summary>A route as a file gives it without times: its stops' ids, and perhaps its vehicle.</summary>
internal sealed record BareRoute(IReadOnlyList<string> Ids, string? VehicleType = null, int? Vehicle = null)
{
    public static BareRoute Of(Route route) => new([.. route.Stops.Select(stop => stop.Id)], route.VehicleType, route.Vehicle);
}
