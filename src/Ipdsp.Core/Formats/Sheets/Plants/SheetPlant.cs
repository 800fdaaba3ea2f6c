namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A plant as a planner's tables give it.</summary>
/// <param name="Id">Null while nothing has named it.</param>
/// <param name="Position">Null if it is not known.</param>
internal sealed record SheetPlant(string? Id, Point? Position)
{
    /// <summary>Its row among the orders, if it has one.</summary>
    public Row? Row { get; init; }

    /// <summary>Its vehicles keep to these.</summary>
    public TimeWindow? Hours { get; init; }

    /// <summary>What else a table may call it.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public bool IsCalled(string name) =>
        Names.Append(Id ?? "").Any(own => own != "" && new Cell(own).Label == new Cell(name).Label);
}
