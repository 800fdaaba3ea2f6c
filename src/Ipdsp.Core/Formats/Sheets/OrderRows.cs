namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows under the header, told apart: the plant, the orders, and those that only serve the eye.</summary>
internal sealed class OrderRows
{
    private static readonly string[] PlantNames = ["plant", "depot"];
    private static readonly string[] TotalNames = ["total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "soma"];

    private readonly OrderHeader header;
    private readonly int idColumn;
    private readonly int namedWidth;
    private readonly int[] nameColumns;
    private readonly int[] valueColumns;

    public OrderRows(OrderHeader header, IReadOnlyCollection<Heading> used, bool withMatrix)
    {
        this.header = header;
        idColumn = header[Role.Id]!.Column;
        namedWidth = Array.FindLastIndex(header.Row.Cells, cell => !cell.IsBlank) + 1;
        nameColumns = [.. header.Names.Select(heading => heading.Column)];
        valueColumns = [.. used.Where(heading => heading.Role != Role.Id).Select(heading => heading.Column)];
        var most = withMatrix ? Limits.CustomersWithMatrix : Limits.Customers;
        var width = used.Max(heading => heading.Column) + 1;
        foreach (var row in header.Table.Rows().SkipWhile(row => row.Line <= header.Row.Line))
        {
            RequireFit(row);
            Sort(row with { Cells = row.Cells[..Math.Min(width, row.Cells.Length)] }, IsPlant(row));
            if (Orders.Count > most)
            {
                throw header.Table.Fault(row.Line, withMatrix ? Refusals.MatrixTooLarge : Refusals.TooManyCustomers);
            }
        }
    }

    public Row? Plant { get; private set; }

    public List<Row> Orders { get; } = [];

    /// <summary>A row of units right under the header.</summary>
    public Row? Units { get; private set; }

    /// <summary>A last row that is called "total", or has no id. It is for the reader to see that it adds up.</summary>
    public Row? Total { get; private set; }

    public IEnumerable<Cell> Values =>
        Orders.Append(Plant).OfType<Row>().SelectMany(row => valueColumns.Select(column => row[column]));

    public static bool IsPlantName(string name) => PlantNames.Contains(Accents.Fold(name));

    public string IdOf(Row row) => row[idColumn].Text;

    private bool IsPlant(Row row) => nameColumns.Any(column => IsPlantName(row[column].Text));

    private void RequireFit(Row row)
    {
        var width = header.Row.Cells.Length;
        if (header.Table.Separator is not null && row.Cells.Skip(width).Any(cell => !cell.IsBlank))
        {
            throw header.Table.Fault(row.Line, $"The row has {row.Cells.Length} cells, but the header has {width}. " +
                "A name or a number that holds the separator must stand in quotes.");
        }

        if (row.Cells.Skip(namedWidth).Any(cell => !cell.IsBlank))
        {
            header.Table.Warn(header.Row.Line, "Some rows have values beyond the last column that has a name. They are ignored.");
        }
    }

    private void Sort(Row row, bool isPlant)
    {
        if (valueColumns.All(column => row[column] == header.Row[column]))
        {
            return; // The header again, as at the top of each printed page.
        }

        if (isPlant)
        {
            Plant = Plant is null
                ? row
                : throw header.Table.Fault(row.Line, $"There is a plant already, on {header.Table.Place(Plant.Line)}.");
        }
        else if (Orders.Count == 0 && Plant is null && Units is null && IsUnits(row))
        {
            Units = row;
        }
        else if (valueColumns.All(column => row[column].IsBlank) && (row[idColumn].IsBlank || Total is not null))
        {
            header.Table.File.Warn("Rows with neither an order nor a position are ignored.");
        }
        else if (Total is not null)
        {
            throw header.Table.Fault(Total.Line, Total[idColumn].IsBlank
                ? "The id is empty. Give each order one."
                : $"{Quote.Of(IdOf(Total))} looks like a row of totals, but orders follow it. Remove or rename it.");
        }
        else if (row[idColumn].IsBlank || TotalNames.Contains(IdOf(row).TrimEnd(':').ToLowerInvariant()))
        {
            Total = row;
        }
        else
        {
            Orders.Add(row);
        }
    }

    private bool IsUnits(Row row) =>
        !valueColumns.Any(column => row[column].Text.Any(char.IsDigit))
        && (row[idColumn].IsBlank || valueColumns.Any(column => Heading.IsUnit(row[column].AsUnit ?? "")));
}
