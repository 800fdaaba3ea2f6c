using CsvHelper;
using CsvHelper.Configuration;

namespace Ipdsp.Experiments;

/// <summary>The columns of a CSV file that we write: commas, a decimal point, and users' text kept as text.</summary>
public sealed class CsvLayout<TRow>
{
    private readonly List<(string Name, Func<TRow, string?> Cell)> columns = [];

    public bool Has(string name) => columns.Exists(column => column.Name == name);

    public CsvLayout<TRow> Text(string name, Func<TRow, string?> cell) =>
        Add(name, row => SpreadsheetText.Guard(cell(row) ?? ""));

    /// <summary>Rounded to a number of decimals, without trailing zeros or an exponent; null is an empty cell.</summary>
    public CsvLayout<TRow> Number(string name, Func<TRow, double?> cell, int decimals = 6)
    {
        var format = "0." + new string('#', decimals);

        // Adding zero turns a negative zero into a plain one.
        return Add(name, row => cell(row) is { } value
            ? (Math.Round(value, decimals) + 0.0).ToString(format, CultureInfo.InvariantCulture)
            : null);
    }

    /// <summary>Users' text that may be a number. One below zero is no formula.</summary>
    /// <param name="prefix">Goes before the name for as long as that is taken.</param>
    public CsvLayout<TRow> Level(string name, string prefix, Func<TRow, string?> cell) =>
        columns.Exists(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ? Level(prefix + name, prefix, cell)
            : Add(name, row => cell(row) is not { } text ? null
                : double.TryParse(text, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? text
                : SpreadsheetText.Guard(text));

    /// <summary>Adds columns for each of some items.</summary>
    public CsvLayout<TRow> Each<T>(IEnumerable<T> items, Func<CsvLayout<TRow>, T, CsvLayout<TRow>> add) =>
        items.Aggregate(this, add);

    public void Write(IEnumerable<TRow> rows, TextWriter output)
    {
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes };
        using var csv = new CsvWriter(output, dialect, leaveOpen: true);
        columns.ForEach(column => csv.WriteField(SpreadsheetText.Guard(column.Name)));
        csv.NextRecord();
        foreach (var row in rows)
        {
            columns.ForEach(column => csv.WriteField(column.Cell(row) ?? ""));
            csv.NextRecord();
        }
    }

    // A semicolon or tab is quoted too, since spreadsheets in many countries split on them.
    private static bool NeedsQuotes(ShouldQuoteArgs cell) =>
        cell.Field?.Any(letter => letter is ',' or ';' or '"' or '\t' or '\r' or '\n') == true;

    private CsvLayout<TRow> Add(string name, Func<TRow, string?> cell)
    {
        columns.Add((name, cell));
        return this;
    }
}
