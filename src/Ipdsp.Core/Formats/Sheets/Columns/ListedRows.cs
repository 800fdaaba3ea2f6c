namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The rows of a list of customers, products, lines or changeovers, less those that only serve the eye.</summary>
internal sealed class ListedRows : SheetRows
{
    /// <param name="key">The column that names the rows.</param>
    /// <param name="thing">What a row is.</param>
    public ListedRows(Header header, int key, int most, string thing)
        : base(header)
    {
        Id = header.At(key) ?? header.Guess(Role.Id, key);
        Rows.AddRange(header.Body.Where(row => !row.Cells.SequenceEqual(header.Row.Cells)).Take(most + 2));
        UnitRow =
            Rows.Take(1).FirstOrDefault(row => row[key].IsBlank && row.Cells.All(cell => !cell.HasDigit || cell.AsUnit == "m3"));
        var total = Rows.TakeLast(1).FirstOrDefault(row => IsTotalName(row[row.Start]));
        Rows.RemoveAll(row => row == UnitRow || row == total);
        if (Rows.Count > most)
        {
            throw header.Fault($"There are more than {Prose.Count(most, thing)}, which is the limit.");
        }

        Rows.Select(Overflow).OfType<InputException>().ToList().ForEach(fault => header.Table.Faults.Add(fault, kind: this));
    }
}
