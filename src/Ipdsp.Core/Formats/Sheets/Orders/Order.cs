namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A customer as a row of the sheet states it.</summary>
/// <param name="Row">Its first row.</param>
/// <param name="HasOpening">Whether its window states a start, be that midnight.</param>
internal sealed record Order(Customer Customer, Row Row, bool HasOpening);
