using System.Globalization;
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

    /// <summary>A column for each factor. Where its name is taken, "instance_" or "method_" goes before it.</summary>
    public CsvLayout<TRow> Factors(IEnumerable<Factor> factors, Func<TRow, Factor, string?> level)
    {
        foreach (var factor in factors)
        {
            var name = factor.Name;
            while (columns.Exists(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            {
                name = $"{(factor.IsOfMethod ? "method" : "instance")}_{name}";
            }

            // A number below zero is no formula.
            Add(name, row => level(row, factor) is not { } text ? null
                : double.TryParse(text, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? text
                : SpreadsheetText.Guard(text));
        }

        return this;
    }

    public void Write(IEnumerable<TRow> rows, TextWriter output)
    {
        using var csv = new CsvWriter(
            output,
            new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes },
            leaveOpen: true);
        columns.ForEach(column => csv.WriteField(SpreadsheetText.Guard(column.Name)));
        csv.NextRecord();
        foreach (var row in rows)
        {
            foreach (var (_, cell) in columns)
            {
                csv.WriteField(cell(row) ?? "");
            }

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
