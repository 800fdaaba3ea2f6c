namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The plant or a customer, as a table of travel times has to find it.</summary>
/// <param name="Id">Its id in the sheet of orders.</param>
/// <param name="Line">Its row there; 0 for a plant that has none.</param>
/// <param name="Position">Where it is, if the sheet says.</param>
internal sealed record Place(string Id, long Line, Point? Position);
