namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A table whose rows are made from those of another.</summary>
internal sealed class RecastTable(Table table, Func<IEnumerable<Row>> rows, bool isTurned) : Table(table.File, table.Faults)
{
    public override string? Sheet => table.Sheet;

    public override char? Separator => table.Separator;

    public override bool IsTurned => isTurned;

    protected override IEnumerable<Row> ReadRows() => rows();
}
