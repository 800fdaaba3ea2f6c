namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What a column of an order sheet holds.</summary>
internal enum Role
{
    Id,
    X,
    Y,
    Latitude,
    Longitude,
    Demand,
    Processing,
    Service,
}
