namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A customer as a row of the sheet states it.</summary>
internal sealed record Order(Customer Customer, Row Row);
