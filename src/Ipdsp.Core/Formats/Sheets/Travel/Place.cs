namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The plant or a customer, as a table of travel has to find it.</summary>
/// <param name="Line">Its row in the sheet; 0 for a plant that has none.</param>
/// <param name="Labels">What a table may call it: its cell in each column that names the rows.</param>
internal sealed record Place(string Id, long Line, Point? Position, string[] Labels);
